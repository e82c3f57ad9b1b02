#![deny(deprecated)]

sentential::grammar! {
    grammar G;
    pub start = "a";
    spare = "b";
}

fn main() {}
