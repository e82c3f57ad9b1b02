sentential::grammar! {
    grammar G;
    token A = "a";
    token A = "b";
    pub start = A;
}

fn main() {}
