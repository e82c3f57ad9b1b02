mod a {
    sentential::grammar! {
        pub part A;
        item = "a";
    }
}

mod b {
    sentential::grammar! {
        pub part B;
        item = "b";
    }
}

sentential::grammar! {
    grammar G;
    use a::A;
    use b::B;
    pub start = item;
}

fn main() {}
