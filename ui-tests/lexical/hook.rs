sentential::grammar! {
    grammar G;
    token RAW = "`" with |text: &str| text.len();
    pub s = RAW;
}

fn main() {}
