sentential::grammar! {
    grammar G;
    pub start = list<"a"> twice item<"c">;
    twice<X> = X X;
    item = "b";
}

fn main() {}
