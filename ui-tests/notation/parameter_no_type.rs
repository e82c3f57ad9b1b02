sentential::grammar! {
    grammar G(depth);
    pub start = "a";
}

fn main() {}
