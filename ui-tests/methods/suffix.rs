sentential::grammar! {
    grammar G;
    method weak_precedence;
    pub s = "a" "b" "," | "a" x ";" | "c" y;
    x = "b" ",";
    y = "d";
}

fn main() {}
