//! Rare spellings of generics, and fragments of a macro in them.

sentential::grammar! {
    grammar Empty<> where;
    pub start = .INTEGER;
}

sentential::grammar! {
    pub(crate) grammar Trailing<T:, 'a:, const N: usize = 3,>(items: &'a [T; N]) where T: Clone +, 'a:,;
    pub start: T = "\u{41}\x42" { items[0].clone() };
}

macro_rules! define {
    ($visibility:vis $ty:ty, $lifetime:lifetime, $text:literal, $length:expr, $bound:path) => {
        sentential::grammar! {
            $visibility grammar Fragments<$lifetime, U: $bound>(pair: (&$lifetime $ty, [U; $length]));
            pub start: ($ty,) = $text { (*pair.0,) };
        }
    };
}

define!(pub(crate) u8, 'x, r#"a"b"#, 1 + 1, Into<u8>);

fn main() {
    assert!(Empty::start("1").is_ok());
    assert_eq!(Trailing::start("AB", &[7]).unwrap(), 7);
    assert_eq!(Fragments::start("a\"b", (&5, [1_u8, 2])).unwrap(), (5,));
}
