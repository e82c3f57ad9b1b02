sentential::grammar! {
    grammar G;
    pub start: u8 = "a" { let n: u8 = "one"; n };
}

fn main() {}
