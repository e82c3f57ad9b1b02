#![deny(warnings)]

sentential::grammar! {
    #[allow(unused)]
    grammar G;
    pub start = "a";
    spare = "b";
    token SPARE = "c";
    left "+";
}

fn main() {
    G::start("a").unwrap();
}
