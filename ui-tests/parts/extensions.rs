sentential::grammar! {
    grammar G;
    token WORD = "[a-z]+";
    pub start = pair<WORD>;
    pair<X> = X "," X;

    stert |= "1";
    other |= "2";
    WORD |= "3";
    pair |= "4";
    pub start |= "5";
    start: u8 |= "6"
    start |= "7";
}

fn main() {}
