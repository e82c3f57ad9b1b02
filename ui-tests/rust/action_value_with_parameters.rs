sentential::grammar! {
    grammar G;
    pub start = item<"a"> item<number>;
    item<X>: u8 = X { "one" };
    number: u32 = "1" { 1 };
}

fn main() {}
