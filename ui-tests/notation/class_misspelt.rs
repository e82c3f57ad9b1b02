sentential::grammar! {
    grammar G;
    pub start = .INTEGR;
}

fn main() {}
