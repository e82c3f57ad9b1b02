sentential::grammar! {
    grammar G;
    fragment HEX = "[0-9a-f]";
    fragment HEX = "[0-9A-F]";
    fragment WORD = "[a-z]+";
    token WORD = "(?&HEX)+";
    skip COMMENT = "#.*";
    skip start = " ";
    pub start = HEX COMMENT WORD;
}

fn main() {}
