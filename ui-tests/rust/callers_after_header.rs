sentential::grammar! {
    grammar G(depth u8);
    pub start: Vec<&'input str> = "a"*;
}

fn main() {
    let _ = G::start("a", 1).unwrap().len();
    let _ = G::start_parser(1).max_depth(9).parse("a").unwrap().len();
}
