sentential::grammar! {
    grammar G;
    pub start = "(" inner ")";
    inner = "a" start;
}

fn main() {}
