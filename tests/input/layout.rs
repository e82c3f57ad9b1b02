//! Blocks by indentation.

use crate::context::everywhere;
use sentential::Error;

macro_rules! language {
    ($name:ident, [$($declarations:tt)*] $($more:tt)*) => {
        sentential::grammar! {
            grammar $name;
            $($declarations)*
            skip r"[ \t]+";
            skip r"#[^\r\n]*";
            pub s: String = all:stmt* { all.join(" ") };
            stmt: String = $($more)* name:.ID .EOL { name.to_owned() } | cond;
            pub cond: String = "if" name:.ID ":" .EOL .INDENT all:stmt+ .DEDENT { format!("{name}[{}]", all.join(" ")) };
        }
    };
}

language!(Plain, []);
language!(Descent, [method top_down;]);
language!(Joining, [lexer contextual; skip r"\n"; skip r"\\\n";] name:.ID "(" list<.ID, ","> ")" .EOL { format!("{name}()") } |);
language!(
    Bracketed,
    ["(" push inside; mode inside { skip r"\s+"; .ID; ","; ")" pop; } mode main { .ID; }]
    name:.ID "(" list<.ID, ","> ")" .EOL { format!("{name}()") } |
);

#[test]
fn blank_lines_give_nothing_and_the_end_closes_all() {
    for line_end in ["\n", "\r\n", "\r"] {
        for (text, expected) in [
            ("if a:\n\n # x\n    b\n# y\nc\n", "a[b] c"),
            ("#", ""),
            ("", ""),
            ("if a:\n if b:\n  c", "a[b[c]]"),
            ("if a:\n if b:\n  c\n     ", "a[b[c]]"),
            ("\u{feff}if a:\n\tif b:\n\t  c\n\td\ne # z", "a[b[c] d] e"),
        ] {
            let text = &text.replace('\n', line_end);
            assert_eq!(everywhere!(Plain, text).unwrap(), expected);
            assert_eq!(Descent::s(text).unwrap(), expected);
            assert_eq!(Plain::s_parser().parse_tokens(Plain::s_parser().tokens(text)).unwrap(), expected);
        }
    }
    assert_eq!(Plain::cond("if a:\n if b:\n  c").unwrap(), "a[b[c]]");
}

#[test]
fn a_block_ends_at_its_last_line_end() {
    let tree = Plain::s_parser().tree("if a:\n\n # x\n    b\n# y\nc\n");
    let text = |name| tree.nodes().find(|node| node.name() == name).unwrap().text();
    assert_eq!((text("cond"), text("DEDENT")), ("if a:\n\n # x\n    b\n", ""));
}

#[test]
fn line_ends_inside_brackets_start_no_line() {
    let text = "if a:\n  f(b,\nc)\n  d\n";
    assert_eq!(everywhere!(Joining, text).unwrap(), "a[f() d]");
    assert_eq!(everywhere!(Bracketed, text).unwrap(), "a[f() d]");
    assert_eq!(everywhere!(Joining, "if a\n:\n  b\n").unwrap(), "a[b]");
    assert_eq!(everywhere!(Bracketed, "if a\n:\n  b\n").unwrap_err().span(), 4..5);
    assert_eq!(everywhere!(Joining, "if a:\n  \\\nb\n").unwrap(), "a[b]");
}

#[test]
fn indents_are_compared_as_texts() {
    let error = everywhere!(Plain, "if a:\n\tb\n        c\n").unwrap_err();
    assert!(error.line() == 3 && error.to_string().contains("tabs and spaces"), "{error}");
    let text = "if a:\n    b\n  c\n";
    for error in [everywhere!(Plain, text).unwrap_err(), Descent::s(text).unwrap_err()] {
        assert_eq!(error.to_string(), "3:1: this dedent is to no open level of indentation");
    }
}

#[test]
fn recovery_drops_and_invents_blocks_in_pairs() {
    let lines = |errors: &[Error]| errors.iter().map(Error::line).collect::<Vec<_>>();
    for (text, expected, line) in [
        ("if a:\n  b\n     c\n  d\ne\n", "a[b c d] e", 3),
        ("if a:\n    b\n  c\n  d\ne\n", "a[b c d] e", 3),
        ("if a:\nb\nc\n", "a[b] c", 2),
        ("if a\n  b\nc\n", "a[b] c", 1),
    ] {
        let recovered = Plain::s_parser().recover(text);
        assert_eq!(
            (recovered.value.as_deref(), lines(&recovered.errors)),
            (Some(expected), vec![line]),
            "{text:?}"
        );
        assert_eq!(lines(Plain::s_parser().tree(text).errors()), [line]);
    }
    let recovered = Joining::s_parser().recover("f(a\nb\nc\n");
    assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some("f() b c"), 1));
    assert_eq!(recovered.errors[0].repair(), Some("insert `)`"));
}

sentential::grammar! {
    grammar ByHand;
    token NAME;
    token NEWLINE;
    token INDENT;
    token DEDENT;
    pub s: String = all:stmt+ { all.join(" ") };
    stmt: String = name:NAME NEWLINE { name.to_owned() } | name:NAME NEWLINE INDENT inner:s DEDENT { format!("{name}[{inner}]") };
}

#[test]
fn a_lexer_of_ones_own_can_give_the_blocks_instead() {
    let (mut tokens, mut margins) = (Vec::new(), vec![0]);
    let mark = |name| sentential::Token::named(name, "", 0..0);
    for line in ["a", " b", "   c", " d", "e", ""] {
        let margin = line.len() - line.trim_start().len();
        if margins.last() < Some(&margin) {
            margins.push(margin);
            tokens.push(mark("INDENT"));
        }
        while margins.pop_if(|outer| *outer > margin).is_some() {
            tokens.push(mark("DEDENT"));
        }
        if !line.is_empty() {
            tokens.extend([sentential::Token::named("NAME", line.trim_start(), 0..0), mark("NEWLINE")]);
        }
    }
    assert_eq!(ByHand::s_parser().parse_tokens(tokens).unwrap(), "a[b[c] d] e");
}
