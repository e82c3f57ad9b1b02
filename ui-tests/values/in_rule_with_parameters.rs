sentential::grammar! {
    grammar G;
    pub start = twice<"a"> twice<"b">;
    twice<X>: u8 = X X;
}

fn main() {}
