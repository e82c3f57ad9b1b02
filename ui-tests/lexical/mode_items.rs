sentential::grammar! {
    grammar G;
    mode inner {
        token A = 1;
        "x" jump;
        skip " " with;
    }
    pub s = A;
}

fn main() {}
