sentential::grammar! {
    grammar Undeclared;
    pub s = b"\x89PNG";
}

sentential::grammar! {
    grammar Letters;
    input bytes;
    token WORD = r"(?u:\p{Greek})+";
    pub s = WORD;
}

sentential::grammar! {
    grammar Words;
    input words;
    pub s = .ID;
}

fn main() {}
