sentential::grammar! {
    grammar G;
    soft "match" "unused" as .ID;
    soft "case" as "match";
    describe NUMBER "a number";
    describe .ID "a name";
    describe .ID "an identifier";
    pub s = "match" .ID | "case";
}

fn main() {}
