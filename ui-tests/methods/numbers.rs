sentential::grammar! {
    grammar G;
    method slr(3);
    pub s = .ID;
}

fn main() {}
