sentential::grammar! {
    grammar G;
    pub s: u8 = a:"a" EXEC twice(a) | "b" EXEC 1 | "c" EXEC 1;
    routine twice(n: u8) -> u8 { 2 * n }
    routine 1 { "one" }
}

fn main() {}
