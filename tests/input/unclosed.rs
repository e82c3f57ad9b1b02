//! What the lexer adds to an error: tokens that are not closed, and tokens that were read as others.

use sentential::{Error, ErrorKind, NodeKind, Token};

fn long(text: &str) -> Option<usize> {
    Some(text.find("]]")? + 2)
}

macro_rules! language {
    ($name:ident, $($method:tt)*) => {
        sentential::grammar! {
            grammar $name;
            $($method)*
            skip r"\s+";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            skip r"--\[\[" with long;
            token JSON = r#"j"([^"\\\n]|\\[nt"\\])*""#;
            token CHAR = "'[^']'";
            token BAR = r"\|[a-z]*\|";
            token LABEL = "[A-Z]+:";
            describe .STRING "a string";
            pub file: usize = all:stmt* { all.len() };
            stmt = "let" operand ("/" operand | "*" operand)* ";";
            operand = .INTEGER | .STRING | JSON | CHAR | BAR | LABEL | "*" operand;
        }
    };
}

language!(Lr,);
language!(Descent, method top_down;);

/// The error of `text`, which is the same from every call and method.
fn message(text: &str) -> String {
    let shown = |error: &Error| format!("{}..{} {error}", error.span().start, error.span().end);
    let plain = shown(&Lr::file(text).unwrap_err());
    let mut push = Lr::file_parser().push();
    let pushed = text.bytes().try_for_each(|byte| push.feed([byte])).and_then(|()| push.finish());
    for outcome in [Lr::file_parser().parse(text), pushed, Descent::file(text)] {
        assert_eq!(shown(&outcome.unwrap_err()), plain);
    }
    for errors in [Lr::file_parser().recover(text).errors, Descent::file_parser().recover(text).errors] {
        assert_eq!(errors.iter().map(shown).collect::<Vec<_>>(), [plain.as_str()]);
    }
    plain
}

#[test]
fn a_token_that_is_not_closed_is_named_at_its_opener() {
    for (text, expected) in [
        ("let \"bc; let ? 1;", "4..5 1:5: this string is not closed"),
        ("let 1;\nlet j\"bc\n;", "11..13 2:5: this JSON is not closed on its line"),
        (r#"let j"C:\Users" / 2; let 3;"#, r#"4..6 1:5: this JSON cannot have "U" after "\\""#),
        ("let '", "4..5 1:5: this CHAR is not closed"),
        ("let |ab", "4..5 1:5: this BAR is not closed"),
        ("let 1; --[[ let let", r#"7..11 1:8: this "--[[" is not closed"#),
        ("let 1; /* let let", r#"7..9 1:8: this "/*" is not closed"#),
        // The comment's first words happen to parse.
        ("let 1 /* 2; let 3; let let let", r#"6..8 1:7: this "/*" is not closed"#),
    ] {
        assert_eq!(message(text), expected);
    }
}

#[test]
fn what_has_no_opener_is_only_unknown() {
    assert!(Lr::file("let ABC").unwrap_err().to_string().ends_with(r#"found "A""#));
    assert_eq!(Lr::file("let 1 /* 2;").unwrap(), 1);
}

#[test]
fn the_inside_of_a_broken_token_is_one_error_in_the_tree() {
    let tree = Lr::file_parser().tree(r#"let j"a\q; let" ; let 2;"#);
    let lost = tree.nodes().filter(|node| node.kind() == NodeKind::Error && !node.span().is_empty());
    assert_eq!(lost.map(|node| node.text()).collect::<Vec<_>>(), [r#"j"a\q; let""#]);
    assert_eq!((tree.root().links().count(), tree.errors()[0].repair()), (2, None));
}

sentential::grammar! {
    grammar Template;
    skip r"\s+";
    "`" push text;
    "}" pop;
    mode text { token TEXT = "[^`$]+"; "${" push main; "`" pop; }
    pub file = value*;
    value = .INTEGER | "`" part* "`";
    part = TEXT | "${" value "}";
}

#[test]
fn a_mode_that_is_not_left_is_named_at_its_opener() {
    for (text, expected) in [
        ("1\n `a ${2} b\nc", r#"2:2: this "`" is not closed"#),
        ("`a\n${ `b` ", r#"2:1: this "${" is not closed"#),
    ] {
        let mut push = Template::file_parser().push();
        text.bytes().for_each(|byte| push.feed([byte]).unwrap());
        for error in [Template::file(text).unwrap_err(), push.finish().unwrap_err()] {
            assert_eq!((error.kind(), error.to_string().as_str()), (ErrorKind::UnexpectedEnd, expected));
        }
    }
}

sentential::grammar! {
    grammar Tints;
    skip " ";
    token HEX = "[0-9a-f]+";
    token WORD = "[a-z]+";
    pub s = "tint" HEX | "user" WORD;
}

#[test]
fn a_text_that_another_pattern_took_says_so() {
    assert_eq!(
        Tints::s("user fade").unwrap_err().to_string(),
        r#"1:6: expected WORD, found "fade", which is read as HEX"#
    );
    assert_eq!(Tints::s("tint zz").unwrap_err().to_string(), r#"1:6: expected HEX, found "zz""#);
}

#[test]
fn a_name_that_the_grammar_lacks_is_named() {
    let tokens = |name| [Token::literal("tint", 0..4), Token::named(name, "12", 5..7)];
    let error = Tints::s_parser().parse_tokens(tokens("Hex")).unwrap_err();
    assert_eq!(error.to_string(), r#"byte 5: the grammar has no token named "Hex"; it has "HEX""#);
    let errors = Tints::s_parser().recover_tokens(tokens("Num")).errors;
    assert!(errors[0].to_string().starts_with(r#"byte 5: the grammar has no token named "Num""#));
}
