struct Context<'a>(&'a str);

sentential::grammar! {
    grammar G(context: &Context);
    pub start: usize = "a" { context.0.len() } | "(" inner:start ")";
}

fn main() {
    G::start("a", &Context("b")).unwrap();
}
