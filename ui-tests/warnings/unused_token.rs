#![deny(deprecated)]

sentential::grammar! {
    grammar G;
    token SPARE = "b";
    pub start = "a";
}

fn main() {}
