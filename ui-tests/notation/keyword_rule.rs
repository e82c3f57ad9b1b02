sentential::grammar! {
    grammar G;
    pub match = "a";
}

fn main() {}
