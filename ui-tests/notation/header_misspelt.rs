sentential::grammar! {
    pub gramar G;
    pub start = "a";
}

fn main() {}
