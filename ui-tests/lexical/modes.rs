sentential::grammar! {
    grammar G;
    "'" push strng;
    "<" push tag;
    mode string { token TEXT = "[^']+"; "'" pop; }
    mode tag { ">"; }
    pub s = "'" TEXT "'" | "<" ">";
}

fn main() {}
