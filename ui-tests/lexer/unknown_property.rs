sentential::grammar! {
    grammar G;
    token A = r"\p{Nope}";
    pub start = A;
}

fn main() {}
