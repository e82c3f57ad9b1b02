sentential::grammar! {
    grammar G;
    method top_down;
    left "+";
    skip r"\s+";
    pub line = .ID "+" .ID .EOL;
}

fn main() {}
