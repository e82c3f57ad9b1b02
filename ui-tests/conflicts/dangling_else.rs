sentential::grammar! {
    grammar G;
    pub stmt = "if" cond stmt
             | "if" cond stmt "else" stmt
             | "x";
    cond = "c";
}

fn main() {}
