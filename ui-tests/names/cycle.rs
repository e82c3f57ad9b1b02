sentential::grammar! {
    grammar G;
    pub start = inner | "a";
    inner = start "b"?;
}

fn main() {}
