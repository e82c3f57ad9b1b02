sentential::grammar! {
    grammar G;
    token A = r"[0-9]*";
    pub start = A;
}

fn main() {}
