sentential::grammar! {
    grammar G;
    pub s = !"end" .ID .MARK(1) | &"x" .CONTROL(at) { at.rest().is_empty() } "x";
}

fn main() {}
