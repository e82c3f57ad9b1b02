sentential::grammar! {
    pub start = "a";
}

fn main() {}
