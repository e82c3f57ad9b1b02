sentential::grammar! {
    grammar G;
    method slr(1);
    pub s = l "=" r | r;
    l = "*" r | .ID;
    r = l;
}

fn main() {}
