sentential::grammar! {
    grammar G;
    fragment SIGN = "-?";
    fragment BAD = "(?&SIGN)[9-0]";
    token A = "a(?&BAD)";
    token B = "(?&SIGN)";
    pub start = A B;
}

fn main() {}
