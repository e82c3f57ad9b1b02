//! Foxley and King (1967).

use crate::errors;
use sentential::{Span, Step, Tree, grammar};

/// The rows of the record, with single blanks.
fn rows(tree: &Tree) -> Vec<String> {
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    tree.table().to_string().lines().skip(1).map(words).collect()
}

grammar! {
    grammar Arithmetic;
    method top_down;
    variable = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l";
    primary = variable | "(" sae ")";
    term = primary "*" term | primary;
    pub sae = term "+" sae | term;
}

#[test]
fn the_record_of_an_expression_has_eleven_rows() {
    let printed = [
        "1 sae 1 1 5 2, 5",
        "2 term 2 1 1 3",
        "3 primary 1 1 1 4",
        "4 variable 1 1 1",
        "5 sae 2 3 5 6",
        "6 term 1 3 5 7, 9",
        "7 primary 1 3 3 8",
        "8 variable 2 3 3",
        "9 term 2 5 5 10",
        "10 primary 1 5 5 11",
        "11 variable 3 5 5",
    ];
    assert_eq!(rows(&Arithmetic::sae_parser().tree("a+b*c")), printed);
}

grammar! {
    grammar Integer;
    method top_down;
    digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
    pub integer = digit integer | digit;
}

#[test]
fn the_record_of_an_integer_has_two_rows_for_each_digit() {
    let printed = [
        "1 integer 1 1 5 2, 3",
        "2 digit 2 1 1",
        "3 integer 1 2 5 4, 5",
        "4 digit 3 2 2",
        "5 integer 1 3 5 6, 7",
        "6 digit 4 3 3",
        "7 integer 1 4 5 8, 9",
        "8 digit 5 4 4",
        "9 integer 2 5 5 10",
        "10 digit 6 5 5",
    ];
    assert_eq!(rows(&Integer::integer_parser().tree("12345")), printed);
}

/// The one error in `rules`.
fn fault(rules: &str) -> String {
    let mut found = errors("top_down", rules);
    assert_eq!(found.len(), 1, "{found:?}");
    found.remove(0)
}

#[test]
fn left_recursion_is_a_compile_error() {
    let direct = fault("pub integer = integer digit | digit; digit = .DIGIT;");
    assert!(direct.starts_with("left recursion") && direct.contains("`integer = digit digit*;`"), "{direct}");
    let indirect = fault(r#"pub a = b "x" | "y"; b = a "z";"#);
    assert!(indirect.starts_with("left recursion") && indirect.contains("a → b → a"), "{indirect}");
}

#[test]
fn a_short_alternative_before_a_long_one_is_a_compile_error() {
    let found = fault("pub integer = digit | digit integer; digit = .DIGIT;");
    assert!(found.starts_with("hidden alternative: `digit integer` is never taken"), "{found}");
    assert!(Integer::integer("326").is_ok());
}

grammar! {
    grammar Bracketed;
    method top_down;
    operator = "+" | "-" | "." | "/";
    variable = "x" | "y" | "z";
    operand = variable | "(" expression ")";
    pub expression = operand operator operand | operand;
    // The paper's search does not look for the end of the input.
    pub prefix: Span = e:spanned<expression> .CONTROL(at) { at.skip(usize::MAX); true } { e.1 };
}

#[test]
fn a_sentence_is_a_whole_string() {
    for text in ["x+y", "(x.y)/z", "((x+y).z)+(x-y)"] {
        assert!(Bracketed::expression(text).is_ok(), "{text}");
    }
    for (text, prefix) in
        [("x.-y", Some(1)), ("x+y+z", Some(3)), ("-z", None), ("2.x+y", None), ("xy+z", Some(1))]
    {
        assert!(Bracketed::expression(text).is_err(), "{text}");
        assert_eq!(Bracketed::prefix(text).ok().map(|span| span.end), prefix, "{text}");
    }
}

grammar! {
    grammar Factored;
    method top_down;
    pub a = "b" ("c" | "d" | "e") "f" | g;
    g = "b" "c" "h";
}

#[test]
fn alternatives_in_factoring_brackets_count_as_categories() {
    let found = ["bcf", "bdf", "bef", "bch"].map(|text| {
        let tree = Factored::a_parser().tree(text);
        (tree.root().alternative(), tree.root().category())
    });
    assert_eq!(found, [(1, 1), (1, 2), (1, 3), (2, 4)]);
}

grammar! {
    grammar Unfactored;
    method top_down;
    pub sae = term "+" sae | term;
    term = factor "*" term | factor;
    factor = primary "^" factor | primary;
    primary = "x" | "(" sae ")";
}

/// Without factoring brackets, the paper's search tries a factor 4 times and a primary 8 times.
#[test]
fn a_primary_is_tried_once_without_factoring_brackets() {
    let tries = |text| {
        let mut tried = Vec::new();
        let watch = |step: &Step| tried.push(step.next_token());
        Unfactored::sae_parser().trace(watch).parse(text).unwrap();
        ["factor", "primary"].map(|rule| tried.iter().filter(|&&name| name == rule).count())
    };
    assert_eq!((tries("x"), tries("((x))")), ([1, 1], [3, 3]));
}
