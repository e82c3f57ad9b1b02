sentential::grammar! {
    grammar G;
    limit depth = 0;
    pub start = "a";
}

fn main() {}
