sentential::grammar! {
    grammar G;
    pub start: u8 = "a" => 1;
}

fn main() {}
