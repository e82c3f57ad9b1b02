sentential::grammar! {
    grammar G;
    left HIGH;
    pub start = "a" prec HIGH "b";
}

fn main() {}
