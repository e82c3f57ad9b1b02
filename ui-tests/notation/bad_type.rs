sentential::grammar! {
    grammar G;
    pub start: Vec<u8> u8 = "a";
}

fn main() {}
