sentential::grammar! {
    grammar G;
    limit depth = "deep";
    pub start = "a";
}

fn main() {}
