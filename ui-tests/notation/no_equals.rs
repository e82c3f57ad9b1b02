sentential::grammar! {
    grammar G;
    pub start = item;
    item "a";
}

fn main() {}
