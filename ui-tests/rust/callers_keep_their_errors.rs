sentential::grammar! {
    grammar G;
    pub start: u8 = missing;
}

fn main() {
    let _: bool = G::start("a").unwrap();
}
