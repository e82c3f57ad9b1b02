sentential::grammar! {
    grammar G;
    pub start = "a" prec HIGH;
}

fn main() {}
