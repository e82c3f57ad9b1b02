#![deny(deprecated)]

sentential::grammar! {
    grammar G;
    pub s = "a";
    routine 7 {}
    #[allow(unused)]
    routine 8 {}
}

fn main() {}
