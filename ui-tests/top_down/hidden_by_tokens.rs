sentential::grammar! {
    grammar G;
    method top_down;
    pub test = operand ("<" | "<=") operand;
    operand = name | "nil";
    name = .ID;
}

fn main() {}
