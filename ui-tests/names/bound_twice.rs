sentential::grammar! {
    grammar G;
    pub start = x:"a" x:"b";
}

fn main() {}
