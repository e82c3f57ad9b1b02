sentential::grammar! {
    grammar G;
    limit size = 10;
    pub start = "a";
}

fn main() {}
