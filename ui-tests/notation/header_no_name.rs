sentential::grammar! {
    grammar;
    pub start = "a";
}

fn main() {}
