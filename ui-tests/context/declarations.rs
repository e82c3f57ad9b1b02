sentential::grammar! {
    grammar Reserved;
    reserved "let";
    pub s = "let" .ID;
}

sentential::grammar! {
    grammar Guards;
    token TYPE = .ID when(_at) { true };
    token UPPER = TYPE when(_at) { true };
    token LOWER = .ID;
    pub s = TYPE | UPPER;
}

sentential::grammar! {
    grammar Unready;
    pub s = names:.ID+ ";" .CONTROL(_at) { names.len() > 1 } ";";
}

sentential::grammar! {
    grammar Marks;
    mode block { .INDENT; }
    pub s = .ID .EOL .INDENT .ID .EOL .DEDNT;
}

fn main() {}
