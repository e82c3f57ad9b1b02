//! A part is taken once, as if it were written at its first `use`.

use crate::library::{self, Bits, Names, Sums, Words};
use sentential::grammar;

#[test]
fn a_part_reached_by_several_paths_is_taken_once() {
    grammar! { grammar Both; use library::A; use crate::library::B; use library::Base; pub s = a | b; }
    for text in ["a:x", "a:1", "b:x", "b:1"] {
        assert!(Both::s(text).is_ok(), "{text}");
    }
    assert!(Both::s("a:").unwrap_err().expected().eq(["ID", "INTEGER"]));
}

#[test]
fn the_place_of_a_use_ranks_the_tokens() {
    grammar! {
        grammar Before;
        use Words;
        token HEX = r"[0-9a-f]+";
        pub s: &str = WORD { "word" } | HEX { "hex" } | "#" HEX { "colour" };
    }
    grammar! {
        grammar After;
        token HEX = r"[0-9a-f]+";
        use Words;
        pub s: &str = WORD { "word" } | HEX { "hex" } | "#" HEX { "colour" };
    }
    assert_eq!((Before::s("fade").unwrap(), After::s("fade").unwrap()), ("word", "hex"));
    // The part's skip holds for the whole grammar.
    assert_eq!(Before::s("#12").unwrap_err().span(), 3..3);
    assert_eq!(After::s("#12").unwrap_err().span(), 3..3);
}

#[test]
fn a_later_use_binds_tighter() {
    grammar! { grammar BitsLast; use Names; use Sums; use Bits; }
    grammar! { grammar BitsFirst; use Bits; use Sums; use Names; use Bits; }
    assert_eq!(BitsLast::expr("a + b & c").unwrap(), "(a + (b & c))");
    assert_eq!(BitsFirst::expr("a + b & c").unwrap(), "((a + b) & c)");
}

#[test]
fn a_grammar_ranks_the_tokens_of_its_parts_anew() {
    grammar! { grammar Between; left "+"; left "&"; left "*"; use Names; use Sums; use Bits; }
    grammar! { grammar Flipped; use Names; use Sums; right "+"; }
    assert_eq!(Between::expr("a + b & c * d").unwrap(), "(a + (b & (c * d)))");
    assert_eq!(Flipped::expr("a * b + c + d").unwrap(), "(a * (b + (c + d)))");
}

#[test]
fn so_does_a_part_even_if_another_took_them_first() {
    grammar! { part Rightward; use Sums; right "*"; }
    grammar! { grammar Mixed; use Names; use Sums; use Rightward; }
    assert_eq!(Mixed::expr("a * b * c + d").unwrap(), "((a * (b * c)) + d)");
}

#[test]
fn any_item_can_stand_in_a_part_and_need_not_be_used() {
    grammar! {
        part Strings;
        token OPEN = "'" push text;
        mode text { token TEXT = "[^'!]+"; token CLOSE = "'" pop; token SPARE = "!"; }
        describe TEXT "some text";
        routine length(text: &str) -> usize { text.len() }
        routine 9 { 0 }
        left "never";
        string: usize = OPEN text:TEXT CLOSE EXEC length(text);
        pair<X>: (X, X) = a:X "," b:X { (a, b) };
        spare = "spare";
    }
    grammar! { grammar Pair; skip " "; use Strings; pub two: (usize, usize) = pair<string>; }
    assert_eq!(Pair::two("'a b' , 'c'").unwrap(), (3, 1));
    assert!(Pair::two("''").unwrap_err().to_string().contains("some text"));
}

#[test]
fn the_new_words_are_still_names() {
    grammar! { part Odd; part = "p"; use: u8 = "u" { 1 }; use |= "v" { 2 }; mode = "m" { } "n"; }
    grammar! { grammar Plain; use Odd; left = "l"; left |= "k"; pub s: u8 = part n:use mode left; }
    assert_eq!(Plain::s("pvmnk").unwrap(), 2);
}

#[test]
fn contexts_and_guards_stand_in_parts() {
    grammar! {
        part Types;
        lexer contextual;
        reserved "let";
        #[cfg(not(test))]
        token TYPE = .ID when(at) { false };
        #[cfg(test)]
        token TYPE = .ID when(at) { types.contains(&at.last_token()) };
        ty = TYPE ("<" ty ">")?;
    }
    grammar! { part Shifts; lexer contextual; shift = .ID ">>" .ID; }
    grammar! {
        grammar Typed(types: &[&str]);
        skip " ";
        use Types;
        use Shifts;
        pub s: &str = "let" ty { "type" } | shift { "shift" };
    }
    assert_eq!(["let T<T<T>>", "a >> b"].map(|text| Typed::s(text, &["T"]).unwrap()), ["type", "shift"]);
    assert!(Typed::s("let T<U>", &["T"]).is_err());
}

#[test]
fn so_do_extern_tokens_and_fragments() {
    #[derive(Clone, Debug)]
    enum Tok {
        Number(u8),
        Spare,
    }
    grammar! {
        part Tokens;
        extern Tok { NUMBER: u8 = Tok::Number(_); SPARE = Tok::Spare; #[cfg(not(test))] GONE = Tok::Gone; }
        #[cfg(not(test))]
        number = GONE;
        number: u8 = NUMBER;
    }
    grammar! { grammar Own; use Tokens; pub s: u8 = number; }
    assert_eq!(Own::s_parser().parse_tokens([(Tok::Number(7), 0..1)]).unwrap(), 7);
    assert!(Own::s_parser().parse_tokens([(Tok::Spare, 0..1)]).is_err());

    grammar! { part Digits; fragment HEX = "[0-9a-f]"; fragment SPARE = "x"; skip BLANK = " "; }
    grammar! { grammar Bytes; use Digits; token BYTE = "(?&HEX){2}"; pub s: Vec<&str> = BYTE*; }
    assert_eq!(Bytes::s("0aff 10").unwrap(), ["0a", "ff", "10"]);
}
