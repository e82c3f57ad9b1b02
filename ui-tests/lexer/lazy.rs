sentential::grammar! {
    grammar G;
    token A = r"/\*.*?\*/";
    pub start = A;
}

fn main() {}
