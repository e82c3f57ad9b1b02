sentential::grammar! {
    grammar G;
    pub start: Vec<u8 = "a" { Vec::new() };
}

fn main() {}
