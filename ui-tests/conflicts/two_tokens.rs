sentential::grammar! {
    grammar G;
    pub rules = rule+;
    rule = .ID ":" .ID*;
}

fn main() {}
