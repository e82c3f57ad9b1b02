struct Word<'a>(&'a str);

sentential::grammar! {
    grammar G;
    pub start: Word = word:.ID { Word(word) } | "(" inner:start ")";
}

fn main() {
    G::start("a").unwrap();
}
