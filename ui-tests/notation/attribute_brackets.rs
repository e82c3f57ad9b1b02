sentential::grammar! {
    grammar G;
    #inline
    pub start = "a";
}

fn main() {}
