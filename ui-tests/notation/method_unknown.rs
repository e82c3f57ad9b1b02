sentential::grammar! {
    grammar G;
    method earley;
    pub start = "a";
}

fn main() {}
