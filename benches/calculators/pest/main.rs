//! The calculator that the `build` suite compiles with pest.

use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

#[derive(pest_derive::Parser)]
#[grammar = "calc.pest"]
struct Calc;

fn evaluate(expr: Pair<Rule>, operators: &PrattParser<Rule>) -> f64 {
    operators
        .map_primary(|primary| match primary.as_rule() {
            Rule::number => primary.as_str().parse().expect("the grammar matched a number"),
            _ => evaluate(primary, operators),
        })
        .map_prefix(|_, value| -value)
        .map_infix(|a, operator, b| match operator.as_rule() {
            Rule::add => a + b,
            Rule::subtract => a - b,
            Rule::multiply => a * b,
            _ => a / b,
        })
        .parse(expr.into_inner())
}

fn main() {
    let operators = PrattParser::new()
        .op(Op::infix(Rule::add, Assoc::Left) | Op::infix(Rule::subtract, Assoc::Left))
        .op(Op::infix(Rule::multiply, Assoc::Left) | Op::infix(Rule::divide, Assoc::Left))
        .op(Op::prefix(Rule::negate));
    for text in std::env::args().skip(1) {
        match Calc::parse(Rule::input, &text) {
            Ok(mut pairs) => println!("{}", evaluate(pairs.next().expect("input has an expr"), &operators)),
            Err(error) => println!("{error}"),
        }
    }
}
