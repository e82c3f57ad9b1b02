sentential::grammar! {
    grammar G;
    left;
    pub start = "a";
}

fn main() {}
