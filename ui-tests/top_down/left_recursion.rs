sentential::grammar! {
    grammar G;
    method top_down;
    pub sum = sum "+" term | sum "-" term | term;
    term = .ID;
}

fn main() {}
