sentential::grammar! {
    grammar G(out: &mut sentential::Listing);
    output out;
    pub s = name:.ID .OUT(nme) | "b" .OUT(LOAD .S2);
    pub t = "c" .OUT(.S0);
    pub u = "d" .OUT("A" + "B");
}

fn main() {}
