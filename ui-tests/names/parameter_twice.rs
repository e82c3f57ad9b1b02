sentential::grammar! {
    grammar G;
    pub start = pair<"a", "b">;
    pair<X, X> = X X;
}

fn main() {}
