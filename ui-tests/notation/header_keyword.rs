sentential::grammar! {
    grammar struct;
    pub start = "a";
}

fn main() {}
