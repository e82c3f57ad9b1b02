sentential::grammar! {
    grammar G;
    left start;
    pub start = "a";
}

fn main() {}
