sentential::grammar! {
    grammar G;
    pub start: u8 = "a" { "one" };
}

fn main() {}
