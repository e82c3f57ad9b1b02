sentential::grammar! {
    grammar G;
    pub start = list<"a" ",">;
}

fn main() {}
