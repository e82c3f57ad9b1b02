enum Tok {
    Num(i64),
    Plus,
}

sentential::grammar! {
    grammar G;
    extern Tok { NUM: i64 = Tok::Num(_); "+" = Tok::Plus; }
    pub sum: i64 = a:sum "+" b:NUM { a + b } | NUM;
}

fn main() {
    let _ = G::sum_parser().parse_tokens([Tok::Plus]);
    let _ = G::sum_parser().parse_tokens([sentential::Token::literal("+", 0..1)]);
}
