sentential::grammar! {
    grammar G;
    pub start = grow<"a">;
    grow<X> = X | "b" grow<(X X)>;
}

fn main() {}
