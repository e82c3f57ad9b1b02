sentential::grammar! {
    grammar G;
    method top_down;
    pub value = call | .ID;
    call = value "(" ")";
    pub padded = "-"? padded "x" | "y";
}

fn main() {}
