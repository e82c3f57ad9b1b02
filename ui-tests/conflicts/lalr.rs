sentential::grammar! {
    grammar G;
    method lalr;
    pub s = "a" x "d" | "a" y "e" | "b" x "e" | "b" y "d";
    x = "c";
    y = "c";
}

fn main() {}
