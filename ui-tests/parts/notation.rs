sentential::grammar! {
    part Generic<T>(value: T);
    item = "a";
}

sentential::grammar! {
    grammar G;
    use parts::{A, B};
    use parts::A as C;
    part Inner;
    pub start = "a";
}

fn main() {}
