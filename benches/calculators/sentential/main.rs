//! The calculator that the `build` suite compiles with Sentential.

sentential::grammar! {
    pub grammar Calc;

    skip r"\s+";
    token NUM = r"[0-9]+(\.[0-9]+)?";

    left "+" "-";
    left "*" "/";
    right NEG;

    pub expr: f64
        = a:expr "+" b:expr    { a + b }
        | a:expr "-" b:expr    { a - b }
        | a:expr "*" b:expr    { a * b }
        | a:expr "/" b:expr    { a / b }
        | "-" e:expr prec NEG  { -e }
        | "(" e:expr ")"       { e }
        | n:NUM                { n.parse()? };
}

fn main() {
    for text in std::env::args().skip(1) {
        match Calc::expr(&text) {
            Ok(value) => println!("{value}"),
            Err(error) => println!("{error}"),
        }
    }
}
