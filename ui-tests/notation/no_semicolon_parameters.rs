sentential::grammar! {
    grammar G;
    pub start = twice<"a">
    twice<X> = X X;
}

fn main() {}
