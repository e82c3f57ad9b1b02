sentential::grammar! {
    grammar G;
    pub start: Missing = "a" { loop {} } | "(" inner:start ")";
}

fn main() {}
