sentential::grammar! {
    grammar G;
    pub start: Vec<u8 = "a" { Vec::new() };
}

fn main() {
    let _ = G::start("a").unwrap().len();
    let _ = G::start_parser().max_depth(9).parse("a").unwrap().len();
}
