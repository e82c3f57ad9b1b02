sentential::grammar! {
    grammar G;
    method larl;
    token A = "a*";
    pub start = A itme value endless broken;
    item = "b";
    value: u8 = "c" "d";
    endless = "e" endless;
    broken = "f" | ;
}

fn main() {}
