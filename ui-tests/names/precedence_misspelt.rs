sentential::grammar! {
    grammar G;
    left HIGH;
    pub start = "a" prec HIHG;
}

fn main() {}
