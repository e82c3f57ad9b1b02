sentential::grammar! {
    grammar G;
    pub start = .WHITESPACE;
}

fn main() {}
