sentential::grammar! {
    grammar G;
    method operator_precedence;
    pub e = e "+" e | e "*" e | .ID;
}

fn main() {}
