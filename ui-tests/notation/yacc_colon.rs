sentential::grammar! {
    grammar G;
    pub start: "a" | "b";
}

fn main() {}
