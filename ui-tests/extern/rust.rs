enum Tok {
    Num(i64),
    Plus,
}

sentential::grammar! {
    grammar G;
    extern Tok { NUM: u8 = Tok::Num(_); "+" = Tok::Pluss; }
    pub sum = NUM "+";
}

fn main() {}
