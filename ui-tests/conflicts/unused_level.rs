#![deny(deprecated)]

sentential::grammar! {
    grammar G;
    left "+";
    pub sum = sum "+" .ID | .ID;
}

fn main() {}
