sentential::grammar! {
    grammar G;
    method operator_precedence;
    pub call = name arguments | "(" { println!("open") } name ")";
    name = .ID;
    arguments = "[" "]" | .EMPTY;
}

fn main() {}
