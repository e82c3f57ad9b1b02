sentential::grammar! {
    grammar G;
    start: Vec<&'input str> = "a"*;
}

fn main() {
    let _ = G::start("a").unwrap().len();
    let _ = G::start_parser().max_depth(9).parse("a").unwrap().len();
}
