#![deny(warnings)]

sentential::grammar! {
    grammar G(r#fn: usize);
    pub r#type: usize = r#in:r#match<r#if> { r#in.len() + r#fn };
    r#match<r#as>: r#as = r#as;
    token r#if = "a";
}

fn main() {
    assert_eq!(G::r#type("a", 1).unwrap(), 2);
    assert_eq!(G::type_parser(2).parse("a").unwrap(), 3);
}
