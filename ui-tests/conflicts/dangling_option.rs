sentential::grammar! {
    grammar G;
    pub stmt = "if" "(" .ID ")" stmt ("else" stmt)? | ";";
}

fn main() {}
