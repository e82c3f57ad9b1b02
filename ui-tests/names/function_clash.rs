sentential::grammar! {
    grammar G;
    pub start = "a";
    pub start_parser = "b";
}

fn main() {}
