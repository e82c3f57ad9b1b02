sentential::grammar! {
    grammar Relations;
    method operator_precedence;
    lexer contextual;
    pub s = .ID .CONTROL(_at) { true } ";";
}

sentential::grammar! {
    grammar Descent;
    method top_down;
    lexer contextual;
    token TYPE = .ID when(at) { at.last_token() == "t" };
    pub s = TYPE;
}

fn main() {}
