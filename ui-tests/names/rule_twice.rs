sentential::grammar! {
    grammar G;
    pub start = "a";
    start = "b";
}

fn main() {}
