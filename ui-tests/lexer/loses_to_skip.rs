sentential::grammar! {
    grammar G;
    skip r"\s+";
    pub start = "a" .EOL;
}

fn main() {}
