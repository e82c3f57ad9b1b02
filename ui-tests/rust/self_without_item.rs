sentential::grammar! {
    grammar G;
    pub start: u8 = "a" { Self::ONE };
}

fn main() {}
