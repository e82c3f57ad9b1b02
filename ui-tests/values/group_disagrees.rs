sentential::grammar! {
    grammar G;
    pub start: usize = x:("a" | "b" "c") { x.len() };
}

fn main() {}
