sentential::grammar! {
    grammar G;
    method simple_precedence;
    pub e = e "+" t | t;
    t = t "*" .ID | .ID;
}

fn main() {}
