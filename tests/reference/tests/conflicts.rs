//! Replays every example of a conflict against the plain grammar, and compiles every fix.

use sentential_constructor::{Compilation, compile};
use sentential_reference::{Canonical, Ebnf, Grammar, rule_name};
use sentential_tables::bnf::{Role, Symbol as Built};
use sentential_tables::explain::{Derivation, Fix, Ranking};

fn compiled(source: &str) -> Compilation {
    compile(source.parse().unwrap())
}

/// Checks that each step of `reading` is an alternative of `grammar`, by the names alone.
fn replay(grammar: &Grammar, compilation: &Compilation, reading: &Derivation) {
    let (bnf, checked) =
        (&compilation.conflicts.as_ref().unwrap().bnf, compilation.grammar.as_ref().unwrap());
    let (mut open, mut visited) = (vec![reading.root], Vec::new());
    while let Some(at) = open.pop() {
        let node = &reading.nodes[at];
        visited.push(at);
        open.extend(&node.children);
        let (Some(_), Built::Nonterminal(left)) = (node.production, node.symbol) else { continue };
        let right: Vec<&str> =
            node.children.iter().map(|&child| bnf.name(checked, reading.nodes[child].symbol)).collect();
        let is_step = grammar.productions().any(|(rule, symbols)| {
            rule_name(rule) == bnf.name(checked, node.symbol)
                && symbols.iter().map(ToString::to_string).eq(right.iter().copied())
        });
        assert!(
            is_step || bnf.nonterminals[left].role == Role::Start && right == ["start"],
            "{right:?} in\n{grammar}"
        );
    }
    assert!(visited.contains(&0) && reading.dot <= reading.leaves().len());
}

/// The tree without the positions of its nodes.
fn shape(reading: &Derivation, at: usize) -> String {
    let children: Vec<String> =
        reading.nodes[at].children.iter().map(|&child| shape(reading, child)).collect();
    format!("{:?}{:?}{children:?}", reading.nodes[at].symbol, reading.nodes[at].production)
        .replace(['\\', '"'], "")
}

/// The grammar's text with the fix made as a user would make it.
fn mended(grammar: &Grammar, fix: &Fix) -> String {
    match fix {
        Fix::Levels(Ranking { levels, marked, .. }) => {
            let mut text: String = levels.iter().map(ToString::to_string).collect();
            for (rule, line) in grammar.to_string().lines().enumerate() {
                let mut alternatives: Vec<String> =
                    line.trim_end_matches(';').split('|').map(String::from).collect();
                for (_, at, name) in marked.iter().filter(|mark| mark.0 == rule) {
                    alternatives[*at] += &format!(" prec {name} ");
                }
                text += &format!("{};", alternatives.join("|"));
            }
            format!("grammar G; {text}")
        }
        Fix::Method(method) => grammar.notation("G", &format!("method {method};")),
        Fix::Move(..) => panic!("there is no action to move"),
    }
}

#[test]
fn examples_are_derivations_and_fixes_compile() {
    let (mut ambiguous, mut apart, mut missing, mut fixed, mut two_tokens) = (0, 0, 0, 0, 0);
    for seed in 0..140 {
        let grammar = Grammar::random(seed, seed % 2 == 0);
        let method = if seed % 4 == 3 { "method lalr;" } else { "" };
        let compilation = compiled(&grammar.notation("G", method));
        let Some(conflicts) = &compilation.conflicts else { continue };
        for explanation in &conflicts.explanations {
            match &explanation.example {
                Some(example) => {
                    let [one, other] = &example.derivations;
                    example.derivations.iter().for_each(|reading| replay(&grammar, &compilation, reading));
                    if example.is_ambiguous {
                        assert_eq!((one.leaves(), one.dot), (other.leaves(), other.dot), "{grammar}");
                        assert_eq!(one.nodes[one.root].symbol, other.nodes[other.root].symbol);
                        assert_ne!(shape(one, one.root), shape(other, other.root), "{grammar}");
                        ambiguous += 1;
                    } else {
                        apart += 1;
                    }
                }
                None => missing += 1,
            }
            let Some(advice) = explanation.choices.first().or(explanation.advice.as_ref()) else { continue };
            let fix = &advice.fix;
            let is_alone = conflicts.explanations.len() == 1 && advice.is_whole;
            if matches!(fix, Fix::Method(method) if method.lookahead() == 2) {
                assert!(!is_alone || Canonical::new(&grammar, 2).is_lr(), "{grammar}");
                two_tokens += 1;
            }
            let text = mended(&grammar, fix);
            let after = compiled(&text);
            assert!(if is_alone { after.parser.is_some() } else { after.grammar.is_some() }, "{text}");
            fixed += usize::from(is_alone);
        }
    }
    let counts = [ambiguous, apart, fixed, two_tokens];
    assert!(counts.iter().all(|&count| count >= 5) && missing * 20 < ambiguous, "{counts:?} {missing}");
}

#[test]
fn messages_about_extended_grammars_use_no_generated_names() {
    let mut told = 0;
    for seed in 0..8 {
        let source = Ebnf::random(seed).notation("G", "");
        for explanation in compiled(&source).conflicts.iter().flat_map(|conflicts| &conflicts.explanations) {
            let example =
                explanation.diagnostic.message.lines().find_map(|line| line.strip_prefix("example:"));
            let words = example.unwrap_or_default().split(|c: char| !c.is_alphanumeric());
            assert!(words.into_iter().all(|word| source.contains(word)), "{example:?} for\n{source}");
            told += usize::from(example.is_some());
        }
    }
    assert!(told >= 8, "{told}");
}
