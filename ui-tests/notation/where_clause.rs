sentential::grammar! {
    grammar G<T> where T = u8;
    pub start = "a";
}

fn main() {}
