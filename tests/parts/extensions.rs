//! `rule |= …;`

use sentential::grammar;

#[test]
fn alternatives_are_in_the_order_of_the_text() {
    grammar! {
        grammar Order;
        method top_down;
        s |= "a" "b" "c" { 1 };
        s |= "a" "b" "c"? { 2 };
        pub s: u8 = "a" "b"? "c"? "d" { 3 } | "e" { 4 };
        s |= | "e"? "f" { 5 } | "g" { 6 };
    }
    assert_eq!(["abc", "ab", "ad", "e", "f", "g"].map(|text| Order::s(text).unwrap()), [1, 2, 3, 4, 5, 6]);
    assert_eq!(Order::s_parser().tree("e").root().alternative(), 4);
}

#[test]
fn a_rule_with_parameters_is_extended_for_every_use() {
    grammar! {
        grammar Wrapped;
        pub both: (&str, &str) = a:wrapped<.ID> b:wrapped<.INTEGER> { (a, b) };
        wrapped<X>: X = "(" x:X ")";
        wrapped<X> |= "[" x:X "]";
    }
    assert_eq!(Wrapped::both("[a](1)").unwrap(), ("a", "1"));
    assert_eq!(Wrapped::both("(a)[1]").unwrap(), ("a", "1"));
}
