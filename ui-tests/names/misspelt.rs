sentential::grammar! {
    grammar G;
    pub start = itme;
    item = "a";
}

fn main() {}
