sentential::grammar! {
    grammar G;
    token A = r"[a&&b]";
    pub start = A;
}

fn main() {}
