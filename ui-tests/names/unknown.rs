sentential::grammar! {
    grammar G;
    pub start = missing;
}

fn main() {}
