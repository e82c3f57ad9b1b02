sentential::grammar! {
    grammar G;
    tokn NUM = "[0-9]+";
    pub start = "a";
}

fn main() {}
