sentential::grammar! {
    grammar G;
    pub expr = expr "+" expr | expr "-" expr | expr "*" expr | expr "/" expr | expr "%" expr
             | expr "^" expr | expr "<" expr | expr "==" expr | expr "&&" expr | expr "||" expr
             | "-" expr | .ID;
}

fn main() {}
