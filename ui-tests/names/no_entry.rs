sentential::grammar! {
    grammar G;
    start = "a";
}

fn main() {}
