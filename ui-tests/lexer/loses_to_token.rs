sentential::grammar! {
    grammar G;
    token WORD = r"[a-z]+";
    token HEX = r"[a-f]+";
    pub start = WORD HEX;
}

fn main() {}
