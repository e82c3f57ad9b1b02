sentential::grammar! {
    grammar G;
    method operator_precedence;
    left "-";
    left "*";
    right NEG;
    pub e = e "-" e | e "*" e | "-" e prec NEG | .ID;
}

fn main() {}
