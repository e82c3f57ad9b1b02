sentential::grammar! {
    grammar G;
    pub start = type:"a";
}

fn main() {}
