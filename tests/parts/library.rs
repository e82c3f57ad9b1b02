//! Parts for the tests in other files.

use sentential::grammar;

grammar! { pub part Base; atom = .ID; }
grammar! { pub part Num; use Base; atom |= .INTEGER; }

pub mod renamed {
    pub use super::Num as Numbers;
}

grammar! { pub part A; use Num; a = "a:" atom; }
grammar! { pub part B; use renamed::Numbers; b = "b:" atom; }

grammar! { pub part Words; skip r"#[^\n]*"; token WORD = r"[a-z]+"; }

grammar! {
    pub part Sums;
    left "+"; left "*";
    expr |= a:expr op:("+" | "*") b:expr { format!("({a} {op} {b})") };
}
grammar! { pub part Bits; left "&"; expr |= a:expr "&" b:expr { format!("({a} & {b})") }; }
grammar! { pub(crate) part Names; skip " "; pub expr: String = name:.ID { name.to_owned() }; }

pub fn double(number: u32) -> u32 {
    2 * number
}
