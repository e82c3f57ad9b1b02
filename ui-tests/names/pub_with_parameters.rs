sentential::grammar! {
    grammar G;
    pub twice<X> = X X;
}

fn main() {}
