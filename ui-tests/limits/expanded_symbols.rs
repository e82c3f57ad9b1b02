sentential::grammar! {
    grammar G;
    pub start = r0<"a">;
    r0<X> = r1<(X "a")> r1<(X "b")> r1<(X "c")> r1<(X "d")> r1<(X "e")>;
    r1<X> = r2<(X "a")> r2<(X "b")> r2<(X "c")> r2<(X "d")> r2<(X "e")>;
    r2<X> = r3<(X "a")> r3<(X "b")> r3<(X "c")> r3<(X "d")> r3<(X "e")>;
    r3<X> = r4<(X "a")> r4<(X "b")> r4<(X "c")> r4<(X "d")> r4<(X "e")>;
    r4<X> = r5<(X "a")> r5<(X "b")> r5<(X "c")> r5<(X "d")> r5<(X "e")>;
    r5<X> = r6<(X "a")> r6<(X "b")> r6<(X "c")> r6<(X "d")> r6<(X "e")>;
    r6<X> = r7<(X "a")> r7<(X "b")> r7<(X "c")> r7<(X "d")> r7<(X "e")>;
    r7<X> = r8<(X "a")> r8<(X "b")> r8<(X "c")> r8<(X "d")> r8<(X "e")>;
    r8<X> = X;
}

fn main() {}
