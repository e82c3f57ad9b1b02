sentential::grammar! {
    grammar G;
    grammar H;
    pub start = "a";
}

fn main() {}
