sentential::grammar! {
    grammar G;
    pub argument = path | value;
    path = .ID;
    value = .ID | .STRING;
}

fn main() {}
