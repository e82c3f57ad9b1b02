//! A crate that does not depend on `sentential`, and gets the macro from one that does.

sentential_renamed::every_kind!();

sentential_renamed::grammar! {
    pub grammar Count;
    pub letters: usize = all:"a"* { all.len() };
}

#[test]
fn the_reexported_macro_makes_a_parser() {
    assert_eq!(Count::letters("aaa").unwrap(), 3);
}
