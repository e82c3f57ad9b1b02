sentential::grammar! {
    grammar G;
    pub start = 1;
}

fn main() {}
