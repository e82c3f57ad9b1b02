sentential::grammar! {
    grammar G<1 + 2>;
    pub start = "a";
}

fn main() {}
