//! Which grammars each method accepts, against the canonical item sets.

use sentential_constructor::compile_with;
use sentential_reference::{Canonical, Ebnf, Grammar, strings};
use sentential_tables::explain::Effort;

/// The number of states, if the constructor accepts `source`. Only a conflict may stop it.
fn states(source: &str) -> Option<usize> {
    let compilation = compile_with(source.parse().unwrap(), Effort::Brief);
    let messages: Vec<&String> = compilation.report.all().iter().map(|found| &found.message).collect();
    let conflicts = messages.iter().any(|message| message.contains("conflict"));
    assert_eq!(compilation.parser.is_none(), conflicts, "{messages:?} for\n{source}");
    compilation.parser.map(|parser| parser.engine.lr().unwrap().automaton.states.len())
}

fn compare(seeds: std::ops::Range<u64>, empties: bool) {
    let (mut lalr_grammars, mut only_lr, mut conflicting) = (0, 0, 0);
    for seed in seeds {
        let grammar = Grammar::random(seed, empties);
        let canonical = Canonical::new(&grammar, 1);
        let [lr, lalr] = ["method lr;", "method lalr;"].map(|method| states(&grammar.notation("G", method)));
        assert_eq!(lr.is_some(), canonical.is_lr(), "lr, seed {seed}:\n{grammar}");
        assert_eq!(lalr.is_some(), canonical.is_lalr(), "lalr, seed {seed}:\n{grammar}");
        match (lr, lalr) {
            (Some(lr), Some(lalr)) => {
                assert_eq!([lr, lalr], [canonical.lalr_states(); 2], "states, seed {seed}:\n{grammar}");
                lalr_grammars += 1;
            }
            (Some(lr), None) => {
                let between = canonical.lalr_states() + 1..=canonical.lr_states();
                assert!(between.contains(&lr), "{lr} states, seed {seed}:\n{grammar}");
                only_lr += 1;
            }
            (None, _) => conflicting += 1,
        }
    }
    let counts = [lalr_grammars, only_lr, conflicting];
    assert!(counts.iter().all(|&count| count >= 100), "a class is too rare: {counts:?}");
}

#[test]
fn verdicts_agree_without_empty_alternatives() {
    compare(0..1200, false);
}

#[test]
fn verdicts_agree_with_empty_alternatives() {
    compare(1200..2400, true);
}

#[test]
fn ebnf_is_accepted_if_its_plain_form_is_and_never_if_ambiguous() {
    let mut accepted = 0;
    for seed in 0..300 {
        let grammar = Ebnf::random(seed);
        let (source, plain) = (grammar.notation("G", ""), grammar.plain());
        if compile_with(source.parse().unwrap(), Effort::Brief).parser.is_some() {
            for string in strings(plain.terminals, 3) {
                assert!(plain.trees(&string).len() <= 1, "{string:?} is ambiguous, seed {seed}:\n{source}");
            }
            accepted += 1;
        } else if plain.rules.len() <= 12 {
            // The item sets of bigger grammars take too long.
            assert!(!Canonical::new(&plain, 1).is_lr(), "refused, seed {seed}:\n{source}");
        }
    }
    assert!(accepted >= 20, "only {accepted} were accepted");
}
