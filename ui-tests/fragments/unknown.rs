sentential::grammar! {
    grammar G;
    fragment DIGIT = "[0-9]";
    token A = "a(?&DIGT)";
    token B = "b(?&A)";
    token C = "c[(?&DIGIT)_]";
    token D = "d(?&DIGIT";
    pub start = A B C D;
}

fn main() {}
