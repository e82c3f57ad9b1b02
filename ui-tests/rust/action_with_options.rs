sentential::grammar! {
    grammar G;
    pub start: u8 = .ID? .ID ":" "b"? "b" "!" { let n: u8 = "one"; n };
}

fn main() {}
