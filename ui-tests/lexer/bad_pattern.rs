sentential::grammar! {
    grammar G;
    token A = r"[0-9]+(x";
    pub start = A;
}

fn main() {}
