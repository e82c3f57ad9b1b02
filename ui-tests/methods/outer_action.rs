sentential::grammar! {
    grammar G;
    method weak_precedence;
    pub all = kind:.ID ":" (name:.ID { println!("{kind} {name}") })+;
}

fn main() {}
