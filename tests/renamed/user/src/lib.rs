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

use sentential_renamed::parts as theirs;

sentential_renamed::grammar! {
    pub part Gross;
    use sentential_renamed::Dozen;
    number |= "gross" { crate::GROSS };
}

const GROSS: u32 = 144;

sentential_renamed::grammar! {
    pub grammar Abroad(scale: u32);
    use theirs::Numbers;
    use ::sentential_renamed::parts::Sums;
    use Gross;
}

#[test]
fn parts_come_from_another_crate() {
    assert_eq!(Abroad::sum("gross+dozen+2", 10).unwrap(), 176);
    assert!(Abroad::sum("tested", 1).is_err());
}
