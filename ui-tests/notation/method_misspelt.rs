sentential::grammar! {
    grammar G;
    method larl;
    pub start = "a";
}

fn main() {}
