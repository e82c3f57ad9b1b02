sentential::grammar! {
    grammar G;
    pub start = "a"x;
}

fn main() {}
