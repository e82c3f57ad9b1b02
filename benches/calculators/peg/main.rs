//! The calculator that the `build` suite compiles with peg.

peg::parser! {
    grammar calc() for str {
        rule _ = quiet! { [c if c.is_whitespace()]* }

        rule number() -> f64 = n:$(['0'..='9']+ ("." ['0'..='9']+)?) {? n.parse().or(Err("a number")) }

        pub rule expr() -> f64 = precedence! {
            a:(@) "+" b:@ { a + b }
            a:(@) "-" b:@ { a - b }
            --
            a:(@) "*" b:@ { a * b }
            a:(@) "/" b:@ { a / b }
            --
            _ "-" e:(@) { -e }
            --
            _ "(" e:expr() ")" _ { e }
            _ n:number() _ { n }
        }
    }
}

fn main() {
    for text in std::env::args().skip(1) {
        match calc::expr(&text) {
            Ok(value) => println!("{value}"),
            Err(error) => println!("{error}"),
        }
    }
}
