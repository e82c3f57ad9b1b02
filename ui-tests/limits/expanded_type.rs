sentential::grammar! {
    grammar G;
    pub start = r0<"a">;
    r0<X> = r1<wide<X>>;
    r1<X> = r2<wide<X>>;
    r2<X> = r3<wide<X>>;
    r3<X> = r4<wide<X>>;
    r4<X> = X;
    wide<X>: (X, X, X, X, X, X, X, X) = X { loop {} };
}

fn main() {}
