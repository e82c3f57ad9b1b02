sentential::grammar! {
    grammar G;
    pub start = item<"a"> item<number>;
    item<X>: X = x:X { let _: u8 = "one"; x };
    number: u32 = "1" { 1 };
}

fn main() {}
