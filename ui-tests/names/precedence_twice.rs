sentential::grammar! {
    grammar G;
    left "+";
    right "+";
    pub start = start "+" start | "a";
}

fn main() {}
