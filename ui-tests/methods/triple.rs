sentential::grammar! {
    grammar G;
    method mixed_strategy;
    pub s = "a" "b" "c" "d" "e" | "f" x "d";
    x = "b" "c";
}

fn main() {}
