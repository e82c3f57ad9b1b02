//! `fragment` and `(?&NAME)`.

use sentential::grammar;

macro_rules! numbers {
    ($name:ident, $method:ident) => {
        grammar! {
            grammar $name;
            method $method;
            skip r"(?&BLANK)+";
            token NUM = r"(?&SIGN)(?&DIGITS)(\.(?&DIGITS))?";
            token COLOUR = r"#(?&HEX){3}";
            fragment DIGITS = r"(?&DIGIT)(_?(?&DIGIT))*";
            fragment HEX = r"(?&DIGIT)|[a-f]"i;
            fragment DIGIT = "[0-9]";
            fragment SIGN = "[+-]?";
            fragment BLANK = " |\t";
            pub all: Vec<&'input str> = (NUM | COLOUR)*;
        }
    };
}

numbers!(Lr, lr);
numbers!(TopDown, top_down);

#[test]
fn a_fragment_is_a_group_wherever_it_is_declared() {
    for parse in [Lr::all, TopDown::all] {
        assert_eq!(parse("-1_0.5 \t#a0F 7").unwrap(), ["-1_0.5", "#a0F", "7"]);
        assert!(["1_", "#ab", "#abg", "a"].iter().all(|text| parse(text).is_err()));
    }
}

grammar! {
    grammar Flags;
    fragment PAIR = "a b";
    fragment NOTED = r"(?x) c d # no line end follows";
    token SPACED = r"(?x) 1 (?&PAIR) (?&NOTED) e # (?&UNKNOWN)";
    token LOUD = r"2(?&PAIR)"i;
    token PLAIN = r"3\(?&PAIR\)[(?&x)](?&PAIR)";
    mode main { fragment INNER = "z"; token LAST = "4(?&INNER)"; }
    pub one = SPACED | LOUD | PLAIN | LAST;
}

#[test]
fn flags_escapes_and_classes_keep_their_meaning() {
    for text in ["1a bcde", "2A b", "3(&PAIR)&a b", "3&PAIR)xa b", "4z"] {
        Flags::one(text).unwrap();
    }
    assert!(["1abcde", "1A bcde", "3&PAIR):a b"].iter().all(|text| Flags::one(text).is_err()));
}

grammar! {
    grammar Words;
    token OLD = r"[(?&a)]\(?&b\)";
    pub fragment = skip list_trailing<"x", "y">;
    skip = OLD;
    list_trailing<A, B> = B A;
}

#[test]
fn the_new_words_are_free_for_rules() {
    Words::fragment("&(&b)yx").unwrap();
    assert!(Words::fragment("&(&b)xy").is_err());
}
