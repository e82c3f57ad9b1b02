enum Tok {
    Num(i64),
    Plus,
}

sentential::grammar! {
    grammar G;
    extern Tok {
        NUM: i64 = Tok::Num(n);
        "+" => Tok::Plus;
        "-" = ;
        "*" = Tok::Plus
        "/" = Tok::Plus;
    }
    extern Tok {}
    pub sum = NUM "+" "-";
}

fn main() {
    let _ = G::sum_parser().parse_tokens([(Tok::Plus, 0..1), (Tok::Num(1), 1..2)]);
}
