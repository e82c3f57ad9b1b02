sentential::grammar! {
    grammar G;
    pub s = "a" EXEC 1;
    routine 1 {}
    routine 1 {}
}

fn main() {}
