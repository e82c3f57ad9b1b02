sentential::grammar! {
    grammar G;
    pub start = item
    item: u8 = "a" { 1 };
}

fn main() {}
