sentential::grammar! {
    grammar G;
    token A = "[ab]*a[ab]{20}";
    pub start = A;
}

fn main() {}
