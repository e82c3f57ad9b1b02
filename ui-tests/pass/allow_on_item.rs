#![deny(warnings)]

sentential::grammar! {
    grammar G;
    pub start = "a";
    #[allow(unused)]
    spare = "b";
    #[allow(unused)]
    token SPARE = "c";
    #[allow(unused)]
    left "+";
}

fn main() {
    G::start("a").unwrap();
}
