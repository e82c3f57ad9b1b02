sentential::grammar! {
    grammar G;
    token A = "a*";
    pub start: u8 = A { let n: u8 = "one"; n };
}

fn main() {}
