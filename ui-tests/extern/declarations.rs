enum Tok {
    Num(i64),
    Plus,
}

sentential::grammar! {
    grammar G;
    emit code;
    extern Tok { NUM: i64 = Tok::Num(_); "+" = Tok::Plus; "+" = Tok::Plus; .EOL: i64 = Tok::Num(_); }
    token WORD = "[a-z]+";
    soft "+" as NUM;
    pub sum = NUM "-" WORD .INTEGER;
}

fn main() {}
