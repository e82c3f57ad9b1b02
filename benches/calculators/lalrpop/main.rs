//! The calculator that the `build` suite compiles with lalrpop.

lalrpop_util::lalrpop_mod!(calc);

fn main() {
    for text in std::env::args().skip(1) {
        match calc::ExprParser::new().parse(&text) {
            Ok(value) => println!("{value}"),
            Err(error) => println!("{error}"),
        }
    }
}
