sentential::grammar! {
    grammar G;
    token A = r"^a";
    pub start = A;
}

fn main() {}
