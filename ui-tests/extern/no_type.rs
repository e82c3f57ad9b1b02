sentential::grammar! {
    grammar G;
    extern { NUM = Tok::Num(_); }
    pub sum = NUM;
}

fn main() {}
