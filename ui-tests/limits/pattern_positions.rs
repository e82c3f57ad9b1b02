sentential::grammar! {
    grammar G;
    token A = "(a{1000}){1000}";
    pub start = A;
}

fn main() {}
