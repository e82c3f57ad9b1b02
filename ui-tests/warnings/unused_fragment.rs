#![deny(deprecated)]

sentential::grammar! {
    grammar G;
    fragment DIGIT = "[0-9]";
    fragment DIGITS = "(?&DIGIT)+";
    #[allow(unused)]
    fragment SPARE = "x";
    pub start = "a";
}

fn main() {}
