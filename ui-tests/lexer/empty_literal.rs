sentential::grammar! {
    grammar G;
    pub start = "";
}

fn main() {}
