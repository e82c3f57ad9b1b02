sentential::grammar! {
    grammar G;
    pub start = ID;
}

fn main() {}
