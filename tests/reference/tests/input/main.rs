//! The laws of recovery, trees and input in pieces, on random grammars under each kind of method.

mod contextual;
mod loaded;

use sentential_reference::harness::{laws, mutator};
use sentential_reference::{Grammar, Rng, Symbol, Text, rule_name};

const METHODS: [&str; 7] = [
    "lr",
    "lr(2)",
    "operator_precedence",
    "simple_precedence",
    "weak_precedence",
    "mixed_strategy",
    "top_down",
];
const LETTERS: [&str; 5] = ["a", "b", "c", "d", "EOL"];

/// The rules of `grammar`, some with `.RECOVER`, `.ERROR` or `.WARN`.
fn rules(grammar: &Grammar, rng: &mut Rng) -> String {
    let mut text = "pub ".to_owned();
    for (rule, alternatives) in grammar.rules.iter().enumerate() {
        let mut written: Vec<String> = Vec::new();
        for right in alternatives {
            let symbols: Vec<String> = right.iter().map(Symbol::to_string).collect();
            let note = if rng.chance(10) { rng.pick(&[r#".ERROR("e")"#, r#".WARN("w")"#]) } else { "" };
            written.push(match right[..] {
                [] => format!(".EMPTY {note} {{ 0 }}"),
                [Symbol::Rule(_)] => symbols.concat(),
                _ => format!("{} {note} {{ 0 }}", symbols.join(" ")),
            });
        }
        if rng.chance(25) {
            let form = rng.pick(&[".RECOVER", ".RECOVER X", ".RECOVER X", "X .RECOVER X"]);
            let token = Symbol::Terminal(rng.below(grammar.terminals)).to_string();
            written.push(format!("{} {{ 0 }}", form.replace('X', &token)));
        }
        text += &format!("{}: u8 = {};\n", rule_name(rule), written.join(" | "));
    }
    text
}

#[test]
fn random_grammars_obey_the_laws_and_give_one_tree() {
    let (mut good, mut bad) = ([0; METHODS.len()], [0; METHODS.len()]);
    for seed in mutator::seeds(30) {
        let mut rng = Rng::new(seed);
        let grammar = match seed % 5 {
            0 => Grammar::operators(seed),
            1 => Grammar::far_sighted(seed),
            kind => Grammar::random(seed, kind == 2),
        };
        let (mut rules, has_lines) = (rules(&grammar, &mut rng), rng.chance(30));
        if has_lines {
            rules = rules.replace(r#""b""#, ".EOL");
        }
        let subjects =
            METHODS.map(|method| loaded::load(&format!("grammar G; method {method}; skip \" +\";\n{rules}")));
        for length in (0..12).filter(|_| subjects.iter().any(Option::is_some)) {
            let mut text = Text::new(&grammar.walk(&mut rng, length), &mut rng).source;
            if rng.chance(60) {
                text = mutator::mutate(&text, &LETTERS[..4], &mut rng);
                // The search for a repair of long nonsense is slow in a debug build.
                text = text.chars().take(if cfg!(debug_assertions) { 8 } else { 60 }).collect();
            }
            if has_lines {
                text = text.replace('b', rng.pick(&["\n", "\r", "\r\n"]));
            }
            let mut trees = Vec::new();
            for (at, subject) in subjects.iter().enumerate() {
                let Some(subject) = subject else { continue };
                let tree = laws::check(subject, &text, &LETTERS, &mut rng);
                *if tree.is_some() { &mut good[at] } else { &mut bad[at] } += 1;
                let shown = tree.map(|tree| format!("{tree:?}{}{:?}", tree.table(), tree.warnings()));
                trees.extend(subject.is_bottom_up.then_some((shown, METHODS[at])));
            }
            assert!(trees.iter().all(|tree| tree.0 == trees[0].0), "{text:?}: {trees:#?}\n{rules}");
        }
    }
    assert!(good.iter().chain(&bad).all(|&count| count >= 10), "{good:?} were good, and {bad:?} bad");
}
