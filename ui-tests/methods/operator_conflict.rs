sentential::grammar! {
    grammar G;
    method operator_precedence;
    pub body = body "$" ended | "s";
    ended = "s" "$";
}

fn main() {}
