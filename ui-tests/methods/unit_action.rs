sentential::grammar! {
    grammar G;
    method operator_precedence;
    pub s = "a" "[" counted "]" | "b" "[" name "]";
    counted = name { println!("one more") };
    name = .ID;
}

fn main() {}
