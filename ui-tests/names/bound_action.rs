sentential::grammar! {
    grammar G;
    pub start = "a" x:{ 1 } "b";
}

fn main() {}
