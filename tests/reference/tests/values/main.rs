//! Every method that fits a grammar must parse it as `lr` does.

mod loaded;

use loaded::Loaded;
use sentential::Error;
use sentential_reference::{Annotated, Ebnf, Grammar, Method, Rng, Symbol, Text, strings};
use std::collections::{BTreeMap, BTreeSet};

/// A random sentence of `rule`, unless it takes too many steps.
fn derive(grammar: &Grammar, rule: usize, rng: &mut Rng) -> Option<Vec<usize>> {
    let (mut string, mut open) = (Vec::new(), vec![Symbol::Rule(rule)]);
    for _ in 0..40 {
        match open.pop() {
            None => return Some(string),
            Some(Symbol::Terminal(terminal)) => string.push(terminal),
            Some(Symbol::Rule(rule)) => open.extend(rng.pick(&grammar.rules[rule]).iter().rev()),
        }
    }
    None
}

/// All short strings, then sentences of every rule: whole, with a token changed, and with one left out.
fn texts(grammar: &Grammar) -> Vec<Text> {
    let mut rng = Rng::new(1);
    let mut all = BTreeSet::from_iter(strings(grammar.terminals, [5, 4, 3][grammar.terminals - 2]));
    for rule in (0..grammar.rules.len()).chain([0; 30]) {
        let Some(whole) = derive(grammar, rule, &mut rng).filter(|whole| !whole.is_empty()) else { continue };
        let (mut changed, mut shorter, at) = (whole.clone(), whole.clone(), rng.below(whole.len()));
        changed[at] = rng.below(grammar.terminals);
        shorter.remove(at);
        all.extend([whole, changed, shorter]);
    }
    all.iter().map(|string| Text::new(string, &mut rng)).collect()
}

fn place(error: &Error) -> (usize, BTreeSet<String>) {
    (error.span().start, error.expected().map(str::to_owned).collect())
}

/// How many grammars and sentences were compared.
#[derive(Debug, Default)]
struct Tally {
    fit: BTreeMap<Method, usize>,
    settled: BTreeMap<Method, usize>,
    two_tokens: usize,
    accepted: usize,
}

impl Tally {
    /// Compares all methods on the grammar that `notation` writes, whose language is that of `plain`.
    fn compare(&mut self, notation: impl Fn(&str) -> String, plain: &Grammar, entries: u16) {
        let load = |method: &str| Loaded::new(&notation(&format!("method {method};")));
        let Some(base) = load("lr").or_else(|| load("lr(2)")) else { return };
        let texts = texts(plain);
        let inputs: Vec<_> =
            (0..entries).flat_map(|entry| texts.iter().map(move |text| (entry, text))).collect();
        let wanted: Vec<_> =
            inputs.iter().map(|&(entry, text)| base.parse(base.engine, entry, &text.source)).collect();
        self.accepted += wanted.iter().flatten().count();
        // No `lr` vouches for a parser that needs two tokens, so the naive one does.
        if base.engine == 1 && !base.uses_levels {
            self.two_tokens += 1;
            for (text, result) in texts.iter().zip(&wanted) {
                let name = |next: &Option<usize>| {
                    next.map_or("end of input".to_owned(), |terminal| Symbol::Terminal(terminal).to_string())
                };
                let refusal = plain.refusal(&text.string);
                let naive =
                    refusal.map(|found| (text.offsets[found.at], found.expected.iter().map(name).collect()));
                assert_eq!(result.as_ref().err().map(place), naive, "{:?}:\n{}", text.source, notation(""));
            }
        }
        // Most methods of the LR family make the very same tables.
        let mut seen = BTreeSet::from([(base.bytes, base.engine)]);
        for method in Method::ALL {
            let Some(other) = load(&method.to_string()) else { continue };
            *self.fit.entry(method).or_default() += 1;
            *self.settled.entry(method).or_default() += usize::from(other.uses_levels);
            for engine in [other.engine, 1].into_iter().filter(|&engine| seen.insert((other.bytes, engine))) {
                for (&(entry, text), wanted) in inputs.iter().zip(&wanted) {
                    let found = other.parse(engine, entry, &text.source);
                    let agree = match (&found, wanted) {
                        (Ok(found), Ok(wanted)) => found == wanted,
                        (Err(found), Err(wanted)) => !method.is_lr() || place(found) == place(wanted),
                        _ => false,
                    };
                    assert!(
                        agree,
                        "{method}, engine {engine}, entry {entry}, {:?}:\n{found:?}\nis not\n{wanted:?}\n{}",
                        text.source,
                        notation("")
                    );
                }
            }
        }
    }

    fn compare_dressed(&mut self, annotated: &Annotated) {
        let entries = 1 + u16::from(annotated.second_entry.is_some());
        self.compare(|declarations| annotated.notation(declarations), &annotated.grammar, entries);
    }

    fn assert_each_method_had(&self, least: usize) {
        let had = |method| self.fit.get(method).is_some_and(|&count| count >= least);
        assert!(Method::ALL.iter().all(had) && self.accepted >= 100, "{self:?}");
    }
}

fn plain(seed: u64, rng: &mut Rng) -> Annotated {
    let grammar = match seed % 4 {
        0 => Grammar::far_sighted(seed / 4),
        1 => Grammar::random(seed, rng.chance(40)),
        _ => Grammar::operators(seed),
    };
    Annotated::new(grammar, rng)
}

#[test]
fn plain_grammars_parse_alike() {
    let mut tally = Tally::default();
    for seed in 0..120 {
        tally.compare_dressed(&plain(seed, &mut Rng::new(seed)));
    }
    tally.assert_each_method_had(5);
    assert!(tally.two_tokens >= 3, "{tally:?}");
}

#[test]
fn grammars_with_two_entries_parse_alike() {
    let mut tally = Tally::default();
    for seed in 200..280 {
        let mut rng = Rng::new(seed);
        let mut annotated = plain(seed, &mut rng);
        annotated.second_entry = Some(rng.between(1, annotated.grammar.rules.len() - 1));
        tally.compare_dressed(&annotated);
    }
    tally.assert_each_method_had(3);
}

#[test]
fn grammars_with_levels_parse_alike() {
    let mut tally = Tally::default();
    for seed in 0..250 {
        let mut rng = Rng::new(seed);
        let mut annotated = Annotated::new(Grammar::expressions(seed), &mut rng);
        annotated.add_levels(&mut rng);
        annotated.second_entry = (annotated.grammar.rules.len() > 1 && rng.chance(30)).then_some(1);
        if Loaded::new(&annotated.notation("")).is_some_and(|parser| parser.uses_levels) {
            tally.compare_dressed(&annotated);
        }
    }
    for method in [Method::Operator, Method::Slr(1), Method::Lr(2), Method::Bounded(2, 1)] {
        assert!(tally.settled[&method] >= 10, "{tally:?}");
    }
}

#[test]
fn a_level_takes_no_shift_from_a_context_without_a_choice() {
    // Only after an opening "c" can an `atom` end before a "c", but LALR has one state for both.
    let rules = r#"left "c"; pub start = atom | "c" start "c"; atom = "b" | "c";"#;
    let load = |method: &str| Loaded::new(&format!("grammar G; method {method}; {rules}"));
    for method in ["slr(1)", "slr(2)", "lalr", "bounded_context(1, 1)"] {
        assert!(load(method).is_none(), "{method}");
    }
    for method in ["lr", "bounded_context(2, 1)", "auto"] {
        let parser = load(method).unwrap();
        assert!(parser.parse(parser.engine, 0, "ccc").is_ok(), "{method}");
    }
}

#[test]
fn extended_grammars_parse_alike() {
    let mut tally = Tally::default();
    for seed in 0..1200 {
        let grammar = Ebnf::random(seed);
        let plain = grammar.plain();
        // Bigger ones are slow to compile, and fit next to no method.
        if plain.rules.len() <= 9 {
            tally.compare(|declarations| grammar.notation("G", declarations), &plain, 1);
        }
    }
    tally.assert_each_method_had(3);
}
