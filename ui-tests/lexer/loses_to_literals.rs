sentential::grammar! {
    grammar G;
    token BOOL = r"yes|no";
    pub start = BOOL "yes" "no";
}

fn main() {}
