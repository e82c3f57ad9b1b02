sentential::grammar! {
    grammar G;
    pub start: = "a";
}

fn main() {}
