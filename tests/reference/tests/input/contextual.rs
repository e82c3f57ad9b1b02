//! `lexer contextual` on random grammars with overlapping literals, against a naive reference: at each
//! place it tries the literals from the longest on, and asks a parser without contexts whether one can come next.

use crate::loaded::load;
use sentential::{ErrorKind, NodeKind, Token};
use sentential_reference::harness::subject::{Options, Subject};
use sentential_reference::harness::{laws, mutator};
use sentential_reference::{Grammar, Rng, Symbol};

const LITERALS: [&str; 7] = ["<", "<<", "<<<", "<=", "=", "==", "=<"];

/// The tokens of `text` as far as they go, and whether they are a sentence.
fn reference<'t>(plain: &Subject, literals: &[&'static str], text: &'t str) -> (Vec<Token<'t>>, bool) {
    let (mut tokens, mut at) = (Vec::new(), 0);
    loop {
        at += text[at..].len() - text[at..].trim_start().len();
        let candidates = literals.iter().filter(|literal| text[at..].starts_with(**literal));
        let can_come = |token: &Token<'t>| {
            let outcome = plain.calls.parse_tokens([&tokens[..], std::slice::from_ref(token)].concat());
            outcome.err().is_none_or(|error| error.kind() == ErrorKind::UnexpectedEnd)
        };
        let all = candidates.map(|literal| Token::literal(literal, at..at + literal.len()));
        let Some(token) = all.filter(can_come).max_by_key(|token| token.span().end) else {
            let is_whole = at == text.len() && plain.calls.parse_tokens(tokens.clone()).is_ok();
            return (tokens, is_whole);
        };
        at = token.span().end;
        tokens.push(token);
    }
}

#[test]
fn the_longest_literal_that_can_come_next_wins() {
    let (mut good, mut bad, mut by_context) = (0, 0, 0);
    for seed in mutator::seeds(400) {
        let rng = &mut Rng::new(seed);
        let grammar = Grammar::random(seed, seed % 2 == 0);
        let first = rng.below(LITERALS.len());
        let literals: Vec<&str> =
            LITERALS.iter().cycle().skip(first).take(grammar.terminals).copied().collect();
        let mut rules = crate::rules(&grammar, rng);
        if rules.contains(".ERROR") {
            continue;
        }
        for (terminal, literal) in literals.iter().enumerate() {
            rules = rules.replace(&Symbol::Terminal(terminal).to_string(), &format!("{literal:?}"));
        }
        let Some(plain) = load(&format!("grammar G; skip \" \"; {rules}")) else { continue };
        let contextual = load(&format!("grammar G; lexer contextual; skip \" \"; {rules}")).unwrap();
        for _ in 0..30 {
            let text: String =
                (0..rng.below(6)).flat_map(|_| [rng.pick(&literals), rng.pick(&["", "", "", " "])]).collect();
            let _report = laws::Report(&contextual.name, &text);
            let (tokens, is_whole) = reference(&plain, &literals, &text);
            match contextual.calls.parse(&text, Options::default()) {
                Ok(_) => {
                    let tree = contextual.calls.tree(&text, Options::default());
                    let leaves = tree.nodes().filter(|node| node.kind() == NodeKind::Token);
                    assert!(is_whole && leaves.map(|node| node.span()).eq(tokens.iter().map(Token::span)));
                    good += 1;
                    by_context += usize::from(plain.calls.parse(&text, Options::default()).is_err());
                }
                Err(error) => {
                    let rest = &text[tokens.last().map_or(0, |last| last.span().end)..];
                    assert_eq!((is_whole, error.span().start), (false, text.len() - rest.trim_start().len()));
                    bad += 1;
                }
            }
        }
    }
    assert!(good > 100 && bad > 100 && by_context > 10, "{good} {bad} {by_context}");
}
