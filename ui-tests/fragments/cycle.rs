sentential::grammar! {
    grammar G;
    fragment A = "a(?&B)?";
    fragment B = "b(?&A)";
    fragment C = "c(?&C)";
    token T = "(?&A)(?&C)";
    pub start = T;
}

fn main() {}
