sentential::grammar! {
    grammar G;
    fragment A "a";
    fragment B = "b" push other;
    skip COMMENT "#.*";
    skip BLANK = ;
    token T = "t(?&A)";
    pub start = T;
}

fn main() {}
