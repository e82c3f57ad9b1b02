sentential::grammar! {
    grammar G;
    pub start: u8 = "a" "b";
}

fn main() {}
