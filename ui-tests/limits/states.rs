sentential::grammar! {
    grammar G;
    pub start = r0<"a">;
    r0<X> = r1<(X "a")> r1<(X "b")> r1<(X "c")> r1<(X "d")> r1<(X "e")>;
    r1<X> = r2<(X "a")> r2<(X "b")> r2<(X "c")> r2<(X "d")> r2<(X "e")>;
    r2<X> = r3<(X "a")> r3<(X "b")> r3<(X "c")> r3<(X "d")> r3<(X "e")>;
    r3<X> = r4<(X "a")> r4<(X "b")> r4<(X "c")> r4<(X "d")> r4<(X "e")>;
    r4<X> =
        "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x"
        "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x" "x";
}

fn main() {}
