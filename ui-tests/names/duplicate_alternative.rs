sentential::grammar! {
    grammar G;
    pub start = "a" "b"
        | "c"
        | "a" "b";
}

fn main() {}
