sentential::grammar! {
    grammar G;
    pub start: u8 = "(" inner:word ")";
    word: bool = "a" { true };
}

fn main() {}
