//! The laws on damaged texts. `FUZZ_ROUNDS=1000` tries a thousand times as many.

use crate::languages::{Language, blocks, generics, lines, scripts, templates};
use sentential_reference::Rng;
use sentential_reference::harness::laws::{check, shown};
use sentential_reference::harness::mutator::{mutate, seeds};
use sentential_reference::harness::subject::Options;

fn fuzz(language: &Language, rounds: u64) {
    let (mut good, mut bad) = (0, 0);
    let names = [language.pieces, &["ID", "EOL", "INTEGER", "TEXT", "INDENT", "DEDENT"]].concat();
    for seed in seeds(rounds) {
        let mut rng = Rng::new(seed);
        let text = mutate(rng.pick(language.samples), language.pieces, &mut rng);
        let mut trees = Vec::new();
        for (subject, plain) in &language.parsers {
            let parsed = subject.calls.parse(&text, Options::default());
            assert_eq!(shown(&plain(&text)), shown(&parsed), "{text:?}, {}", subject.name);
            let tree = check(subject, &text, &names, &mut rng);
            // Only `lr(2)` has the statements with `@`, and only `top_down` takes a keyword as a name.
            if subject.is_bottom_up && !text.contains('@') {
                trees.push((tree.map(|tree| format!("{tree:?}")), parsed.as_ref().ok().cloned()));
            } else if let Some((_, Some(value))) = trees.first() {
                assert_eq!(parsed.as_ref().ok(), Some(value), "{text:?}, {}", subject.name);
            }
            *if parsed.is_ok() { &mut good } else { &mut bad } += 1;
        }
        assert!(trees.iter().all(|tree| *tree == trees[0]), "{text:?}: {trees:#?}");
    }
    assert!(good > rounds / 10 && bad > rounds / 3, "{good} were good, and {bad} bad");
}

#[test]
fn damaged_blocks_obey_the_laws() {
    fuzz(&blocks(), 300);
}

#[test]
fn damaged_lines_obey_the_laws() {
    fuzz(&lines(), 300);
}

#[test]
fn damaged_templates_obey_the_laws() {
    fuzz(&templates(), 300);
}

#[test]
fn damaged_scripts_obey_the_laws() {
    fuzz(&scripts(), 100);
}

#[test]
fn damaged_generics_obey_the_laws() {
    fuzz(&generics(), 100);
}
