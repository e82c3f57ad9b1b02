sentential::grammar! {
    grammar G(log: impl Fn());
    pub start = "a";
}

fn main() {}
