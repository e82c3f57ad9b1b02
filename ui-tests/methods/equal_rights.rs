sentential::grammar! {
    grammar G;
    method weak_precedence;
    pub s = "a" x | "b" y;
    x = "c";
    y = "c";
}

fn main() {}
