sentential::grammar! {
    grammar G;
    pub start = r0<"a">;
    r0<X> = r1<(X X X X X X X X X X)>;
    r1<X> = r2<(X X X X X X X X X X)>;
    r2<X> = r3<(X X X X X X X X X X)>;
    r3<X> = r4<(X X X X X X X X X X)>;
    r4<X> = X;
}

fn main() {}
