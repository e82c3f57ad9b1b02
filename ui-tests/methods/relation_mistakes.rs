sentential::grammar! {
    grammar G;
    method operator_precedence;
    relation ";" > "$";
    relation ";" none ";";
    relation ";" < ";";
    pub s = .ID ";";
}

fn main() {}
