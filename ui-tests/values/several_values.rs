sentential::grammar! {
    grammar G;
    pub start: (u8, u8) = a:digit b:digit;
    digit: u8 = "1" { 1 };
}

fn main() {}
