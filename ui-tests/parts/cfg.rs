sentential::grammar! {
    grammar G;
    pub start = "a" #[cfg(any())] "b" | empty | "c" (#[cfg(any())] "d");
    empty = #[cfg(any())] "e" | #[cfg(any())] "f";
    #[cfg(unix, windows)]
    skip " ";
    #[cfg]
    skip "_";
}

sentential::grammar! {
    grammar Gone;
    #[cfg(any())]
    token WORD = "[a-z]+";
    pub start = WORD | #[cfg(not(unix, windows))] "a";
}

fn main() {}
