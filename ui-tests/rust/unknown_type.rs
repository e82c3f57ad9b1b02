sentential::grammar! {
    grammar G;
    pub start: Missing = "a" { todo!() } | "(" inner:start ")";
}

fn main() {}
