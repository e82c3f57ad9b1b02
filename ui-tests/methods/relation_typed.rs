sentential::grammar! {
    grammar G;
    method operator_precedence;
    relation ";" > ";";
    pub count: u32 = item ";" n:count { n + 1 } | item ";" { 1 };
    item = .ID;
}

fn main() {}
