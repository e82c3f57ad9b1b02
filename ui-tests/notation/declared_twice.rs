sentential::grammar! {
    grammar G;
    method lr;
    method lalr;
    pub start = "a";
}

fn main() {}
