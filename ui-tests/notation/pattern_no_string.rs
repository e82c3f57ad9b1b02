sentential::grammar! {
    grammar G;
    token NUM = [0-9]+;
    pub start = "a";
}

fn main() {}
