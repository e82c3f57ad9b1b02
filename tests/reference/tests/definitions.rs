//! Which grammars each method accepts, and which method `auto` picks, against the definitions.

use sentential_constructor::compile_with;
use sentential_reference::{Annotated, Definitions, Grammar, Method, Rng, Symbol};
use sentential_tables::base::method::Method as Built;
use sentential_tables::explain::Effort;
use std::collections::{BTreeMap, BTreeSet};

/// The method of the parser, if the constructor accepts the grammar.
fn built(annotated: &Annotated, method: &str) -> Option<Built> {
    let source = annotated.notation(&format!("method {method};"));
    let compilation = compile_with(source.parse().unwrap(), Effort::Brief);
    assert!(compilation.parser.is_some() || compilation.conflicts.is_some(), "no verdict on\n{source}");
    compilation.parser.map(|parser| parser.method)
}

fn grammar(seed: u64) -> Annotated {
    let grammar = match seed % 8 {
        0 => Grammar::far_sighted(seed / 8),
        1 => Grammar::random(seed, true),
        2 | 3 => Grammar::random(seed, false),
        _ => Grammar::operators(seed),
    };
    Annotated::new(grammar, &mut Rng::new(seed))
}

/// Compares the verdicts of `methods`, and returns those of each grammar.
fn compare(methods: &[Method], seeds: u64) -> Vec<BTreeMap<Method, bool>> {
    let verdicts = |seed| {
        let annotated = grammar(seed);
        let definitions = Definitions::new(&annotated);
        let verdict = |&method: &Method| {
            let fits = built(&annotated, &method.to_string()).is_some();
            assert_eq!(fits, definitions.fits(method), "{method}, seed {seed}:\n{}", annotated.notation(""));
            (method, fits)
        };
        methods.iter().map(verdict).collect()
    };
    let all: Vec<BTreeMap<_, _>> = (0..seeds).map(verdicts).collect();
    for method in methods {
        let fit = all.iter().filter(|verdicts| verdicts[method]).count();
        assert!(fit >= 15 && all.len() - fit >= 15, "{fit} of {seeds} fit {method}");
    }
    all
}

/// Checks that the grammars tell each method of `ladder` from the one before it.
fn assert_steps(all: &[BTreeMap<Method, bool>], ladder: &[Method]) {
    for step in ladder.windows(2) {
        let between = all.iter().filter(|verdicts| !verdicts[&step[0]] && verdicts[&step[1]]).count();
        assert!(between >= 2, "only {between} fit {} but not {}", step[1], step[0]);
    }
}

#[test]
fn precedence_verdicts_agree() {
    let methods: Vec<Method> = Method::ALL.into_iter().filter(|method| !method.is_lr()).collect();
    assert_steps(&compare(&methods, 700), &[Method::Simple, Method::Weak, Method::Mixed]);
}

#[test]
fn lr_verdicts_agree() {
    use Method::{Bounded, Lr, Slr};
    let all = compare(&Method::ALL.into_iter().filter(|method| method.is_lr()).collect::<Vec<_>>(), 260);
    assert_steps(&all, &[Slr(0), Slr(1), Slr(2), Lr(2)]);
    assert_steps(&all, &[Lr(0), Bounded(1, 1), Bounded(2, 1), Bounded(3, 1), Lr(2)]);
    assert_steps(&all, &[Bounded(2, 1), Bounded(2, 2)]);
}

#[test]
fn actions_on_unit_rules_bear_on_operator_precedence() {
    let (mut fit, mut spoiled) = (0, 0);
    for seed in 0..1500 {
        let mut rng = Rng::new(seed);
        let mut grammar = Grammar::operators(seed);
        // Both rules of a unit stand between the same neighbours, in phrases that differ only later.
        let Some(&(outer, inner)) = grammar.units().first() else { continue };
        if rng.chance(50) {
            let [next, last, end] = [0, 1, 2].map(|more| Symbol::Terminal(grammar.terminals + more));
            let [one, other] = [outer, inner].map(Symbol::Rule);
            grammar.rules[0].extend([vec![one, next, last], vec![other, next, end]]);
            grammar.terminals += 3;
        }
        let annotated = Annotated::new(grammar, &mut rng);
        let units = annotated.grammar.units();
        if units != annotated.silent && annotated.grammar.is_operator_precedence(&units) {
            let fits = Definitions::new(&annotated).fits(Method::Operator);
            assert_eq!(
                built(&annotated, "operator_precedence").is_some(),
                fits,
                "{}",
                annotated.notation("")
            );
            *if fits { &mut fit } else { &mut spoiled } += 1;
        }
    }
    assert!(fit >= 20 && spoiled >= 10, "{fit} fit, and {spoiled} would without actions");
}

#[test]
fn auto_picks_the_first_that_fits() {
    let naive = |built: Built| {
        let name = if built == Built::Lr { "lr(1)".to_owned() } else { built.to_string() };
        Method::ALL.into_iter().find(|method| method.to_string() == name).unwrap()
    };
    let mut picked = BTreeSet::new();
    for seed in 1000..1120 {
        let annotated = grammar(seed);
        let definitions = Definitions::new(&annotated);
        let first = Built::AUTO.into_iter().find(|&method| definitions.fits(naive(method)));
        assert_eq!(built(&annotated, "auto"), first, "seed {seed}:\n{}", annotated.notation(""));
        picked.insert(first.map(naive));
    }
    assert!(picked.len() >= 8 && picked.contains(&None), "{picked:?}");
}
