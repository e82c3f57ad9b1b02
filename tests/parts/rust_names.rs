//! What the actions of a part see.

use sentential::grammar;

mod far {
    sentential::grammar! {
        pub part Values;
        value: Number
            = digits:.INTEGER { crate::library::double(digits.parse()?) * scale }
            | name:.ID { log.push(format!("{name} at {scale} by {}", Self::METHOD)); fallback() };
        named: usize = word:.ID "!" EXEC 1;
    }
}

type Number = u32;

fn fallback() -> Number {
    7
}

grammar! {
    grammar Scaled(scale: u32, log: &mut Vec<String>);
    use far::Values;
    routine 1 { word.len() }
    pub s: Number = value | n:named { n as Number };
}

#[test]
fn an_action_sees_the_parameters_and_the_items_of_the_grammar() {
    let mut log = Vec::new();
    assert_eq!(["4", "x", "abc!"].map(|text| Scaled::s(text, 10, &mut log).unwrap()), [80, 7, 3]);
    assert_eq!(log, ["x at 10 by lr"]);
}

#[test]
fn parameters_reach_through_parts_and_macros() {
    grammar! { part Outer; use far::Values; routine 1 { word.len() } }
    macro_rules! language {
        ($name:ident, $part:path) => {
            grammar! { grammar $name(scale: u32, log: &mut Vec<String>); use $part; pub s: Number = value; }
        };
    }
    language!(Made, Outer);
    assert_eq!(Made::s("4", 3, &mut Vec::new()).unwrap(), 24);
}

#[test]
fn an_action_may_define_a_macro() {
    grammar! {
        part Inner;
        pub sum: u8 = "x" {
            macro_rules! add { ($($term:expr),*) => { 0 $(+ $term)* }; }
            add!(1, 2, 3)
        };
    }
    grammar! { part Outer; use Inner; }
    grammar! { grammar Adder; use Outer; }
    assert_eq!(Adder::sum("x").unwrap(), 6);
}

#[test]
fn lint_levels_on_a_part_or_its_use_cover_its_actions() {
    grammar! { #[allow(unused_variables)] part Quiet; a: u8 = spare:"a" { 1 }; }
    grammar! { part Loud; b: u8 = spare:"b" { 2 }; }
    grammar! { grammar Both; use Quiet; #[allow(unused_variables)] use Loud; pub s: u8 = a | b; }
    assert_eq!((Both::s("a").unwrap(), Both::s("b").unwrap()), (1, 2));
}
