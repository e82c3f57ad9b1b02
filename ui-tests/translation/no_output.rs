sentential::grammar! {
    grammar G;
    pub s = "a" .OUT("A") | "b" .OUT("B") | "c" CODE(write 1);
}

fn main() {}
