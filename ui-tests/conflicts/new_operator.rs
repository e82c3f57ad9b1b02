sentential::grammar! {
    grammar G;
    left "+";
    pub expr = expr "+" expr | expr "*" expr | .ID;
}

fn main() {}
