sentential::grammar! {
    #![allow(unused)]
    grammar G;
    pub start = "a";
}

fn main() {}
