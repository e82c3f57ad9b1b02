//! `#[cfg]`. Here `test` holds, and `not(test)` does not.

use sentential::grammar;

#[test]
fn alternatives_are_left_out_wherever_they_stand() {
    grammar! {
        grammar Choice;
        pub s: u8
            = #[cfg(not(test))] "a" missing { no_such_function() }
            | #[cfg(test)] "b" { 2 }
            | #[cfg(test)] #[cfg(any())] "c" { 3 }
            | "d" list1<(#[cfg(not(test))] "x" | "y" | #[cfg(all(test, not(any())),)] "z"), ","> { 4 }
            | #[cfg(not(test))] "e" (#[cfg(not(test))] "f") { 5 };
        s |= #[cfg(not(test))] "g" { 6 };
        #[cfg(test)]
        s |= "h" { 7 };
    }
    assert_eq!(["b", "dy,z", "h"].map(|text| Choice::s(text).unwrap()), [2, 4, 7]);
    assert!(Choice::s("a").unwrap_err().expected().eq([r#""b""#, r#""d""#, r#""h""#]));
    assert!(Choice::s("dx").is_err());
}

#[test]
fn any_item_is_left_out() {
    grammar! {
        grammar Items;
        #[cfg(not(test))] method top_down;
        #[cfg(test)] method lalr;
        #[cfg(not(test))] skip " ";
        #[cfg(not(test))] left "-";
        #[cfg(test)] right "-";
        #[cfg(not(test))] token NUMBER = "[0-9]+";
        /// One digit.
        #[cfg(test)] token NUMBER = "[0-9]";
        #[cfg(not(test))] routine value(text: &str) -> Box<dyn Iterator<Item = u8>> { missing() }
        #[cfg(test)] routine value(text: &str) -> i32 { text.as_bytes()[0] as i32 - 48 }
        #[cfg(not(test))] mode unreached { skip "x"; }
        #[cfg(not(test))] use no::such::Part;
        "<" push angle;
        mode angle { #[cfg(not(test))] skip " "; #[cfg(test)] skip "_"; ">" pop; }
        #[cfg(not(test))] pub e: Missing = "e";
        #[cfg(test)] pub e: i32 = a:e "-" b:e { a - b } | n:NUMBER EXEC value(n) | "<" ">" { 0 };
    }
    assert_eq!((Items::METHOD, Items::e("5-3-1-<_>").unwrap()), ("lalr", 3));
    for text in ["12", "1 -2", "< >"] {
        assert!(Items::e(text).is_err(), "{text}");
    }
}

#[test]
fn a_cfg_in_an_action_is_left_to_rustc() {
    grammar! {
        grammar Action;
        pub s: u8 = #[cfg(test)] "a" { #[cfg(test)] let n = 1; #[cfg(not(test))] let n = 2; n };
    }
    assert_eq!(Action::s("a").unwrap(), 1);
}

#[test]
fn a_cfg_on_the_header_covers_the_uses() {
    grammar! { #[cfg(not(test))] grammar Gone; use no::such::Part; pub s = #[cfg(test)] "a"; }
    grammar! { #[cfg(not(test))] part Value; use no::such::Part; }
    grammar! { #[cfg(not(test))] part Value; value: u8 = "a" { 1 }; }
    grammar! { #[cfg(test)] part Value; value: u8 = #[cfg(test)] "a" { 2 } | #[cfg(not(test))] "a" { 3 }; }
    grammar! { #[cfg(test)] grammar Gone; #[cfg(test)] use Value; pub s: u8 = value; }
    assert_eq!(Gone::s("a").unwrap(), 2);
}

#[test]
fn a_macro_may_supply_the_attribute() {
    macro_rules! language {
        ($(#[$condition:meta] $word:literal)*) => {
            grammar! { grammar Made; pub s = "a" $(| #[$condition] $word)*; }
        };
    }
    language!(#[cfg(test)] "b" #[cfg(not(test))] "c");
    assert!(Made::s("b").is_ok() && Made::s("c").is_err());
}
