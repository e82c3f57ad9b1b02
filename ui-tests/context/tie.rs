#![deny(warnings)]

sentential::grammar! {
    grammar Tints;
    lexer contextual;
    skip " ";
    token HEX = "[0-9a-f]+";
    token WORD = "[a-z]+";
    pub s = "user" WORD | "tint" (HEX | WORD);
}

fn main() {}
