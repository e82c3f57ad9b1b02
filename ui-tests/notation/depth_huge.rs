sentential::grammar! {
    grammar G;
    limit depth = 100_000_000_000_000_000_000;
    pub start = "a";
}

fn main() {}
