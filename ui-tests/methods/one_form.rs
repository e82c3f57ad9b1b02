sentential::grammar! {
    grammar G;
    method operator_precedence;
    pub s = "a" "[" x "]" "b" | "c" "[" y "]" "b";
    x = .ID;
    y = .ID;
}

fn main() {}
