sentential::grammar! {
    grammar G(depth: u8, depth: u8);
    pub start = "a";
}

fn main() {}
