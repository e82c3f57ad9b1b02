//! Writes random grammars as `grammar!` blocks, for the tests `engines`, `lexer`, `methods` and `top_down`.
//!
//! Each file ends in `CASES`, which has the parsers with the seeds that make their grammars again.

// A build script cannot depend on its own library, so it compiles the modules that it needs again.
#![allow(dead_code, unused_imports)]

#[path = "src/base/mod.rs"]
mod base;
#[path = "src/ebnf/mod.rs"]
mod ebnf;
#[path = "src/grammar/mod.rs"]
mod grammar;
#[path = "src/methods/mod.rs"]
mod methods;
#[path = "src/peg/mod.rs"]
mod peg;
#[path = "src/tokens.rs"]
mod tokens;

use base::rng::Rng;
use ebnf::Ebnf;
use grammar::Grammar;
use grammar::strings::{Text, strings};
use methods::Method;
use methods::canonical::Class;
use peg::{Match, Peg};
use std::path::PathBuf;
use tokens::TokenSet;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(folder.join("engines.rs"), engines())?;
    std::fs::write(folder.join("methods.rs"), methods())?;
    std::fs::write(folder.join("top_down.rs"), top_down())?;
    std::fs::write(folder.join("lexers.rs"), lexers())
}

fn is_accepted(notation: &str) -> bool {
    let tokens = notation.parse().expect("the notation is made of Rust's tokens");
    sentential_constructor::compile_with(tokens, sentential_tables::explain::Effort::Brief).parser.is_some()
}

/// The first `count` seeds that are `fit`.
fn seeds(count: usize, fit: impl Fn(u64) -> bool) -> Vec<u64> {
    let seeds: Vec<u64> = (0..10_000).filter(|&seed| fit(seed)).take(count).collect();
    assert_eq!(seeds.len(), count, "too few random grammars are accepted");
    seeds
}

/// A file of grammars, each given by its notation and the fields of its `Case`.
fn file(cases: Vec<(String, String)>) -> String {
    let blocks: String =
        cases.iter().map(|case| format!("sentential::grammar! {{\n{}}}\n\n", case.0)).collect();
    let rows: String = cases.iter().map(|case| format!("    Case {{ {} }},\n", case.1)).collect();
    format!("{blocks}const CASES: &[Case] = &[\n{rows}];\n")
}

/// Whether the language is endless, to judge by a few long sentences.
fn is_rich(grammar: &Grammar) -> bool {
    (0..8).map(|seed| grammar.walk(&mut Rng::new(seed), 24)).any(|string| string.len() >= 12)
}

/// Both ways to call the parser `name`.
fn paths(name: &str, grammar: &Ebnf) -> String {
    if grammar.logs {
        format!("[|text, log| {name}::start(text, log), |text, log| {name}::start_parser(log).parse(text)]")
    } else {
        format!("[|text, _| {name}::start(text), |text, _| {name}::start_parser().parse(text)]")
    }
}

fn engines() -> String {
    let mut grammars = Vec::new();
    for (class, count) in [(Class::Lalr, 8), (Class::OnlyLr, 5)] {
        for empties in [false, true] {
            let fit = |seed| {
                let grammar = Grammar::random(seed, empties);
                let has_empties = grammar.productions().any(|(_, right)| right.is_empty());
                has_empties == empties && grammar.class() == class && is_rich(&grammar)
            };
            for seed in seeds(count, fit) {
                let make = format!("Ebnf::from(&Grammar::random({seed}, {empties}))");
                grammars.push((make, Ebnf::from(&Grammar::random(seed, empties))));
            }
        }
    }
    // Which of these have conflicts depends on how they are lowered, so the constructor is asked.
    for logs in [false, true] {
        let fit = |seed| {
            let grammar = Ebnf::random(seed);
            let plain = grammar.plain();
            grammar.logs == logs
                && (8..20).contains(&plain.rules.len())
                && is_accepted(&grammar.notation("G", ""))
                && is_rich(&plain)
        };
        grammars.extend(
            seeds(8, fit).into_iter().map(|seed| (format!("Ebnf::random({seed})"), Ebnf::random(seed))),
        );
    }
    let mut cases = Vec::new();
    for (at, (make, grammar)) in grammars.iter().enumerate() {
        for &limited in if at % 4 == 0 { &[false, true][..] } else { &[false] } {
            let name = format!("G{}", cases.len());
            let paths = paths(&name, grammar);
            let notation =
                grammar.notation(&name, if limited { "emit code; limit depth = 4;" } else { "emit code;" });
            cases.push((notation, format!("grammar: || {make}, limited: {limited}, paths: {paths}")));
        }
    }
    file(cases)
}

/// For each method and for `auto`, a parser of a plain grammar and one of a grammar in EBNF.
fn methods() -> String {
    // The numbers that are left out build the same tables as some that are here.
    let repeats = [Method::Slr(0), Method::Lalr, Method::Lr(1)];
    let kept = |method: &Method| match *method {
        Method::Bounded(m, k) => m == 2 && k > 0,
        _ => !repeats.contains(method),
    };
    let (mut cases, mut taken) = (Vec::new(), Vec::new());
    for method in Method::ALL.into_iter().filter(kept).map(Some).chain([None]) {
        let written = method.map_or("auto".to_owned(), |method| method.to_string());
        let declaration = format!("method {written};");
        let plain = |seed| match method {
            Some(method) if method.lookahead() == 2 => (
                format!("Ebnf::from(&Grammar::far_sighted({seed}))"),
                Ebnf::from(&Grammar::far_sighted(seed)),
            ),
            _ => (format!("Ebnf::from(&Grammar::operators({seed}))"), Ebnf::from(&Grammar::operators(seed))),
        };
        let extended = |seed| (format!("Ebnf::random({seed})"), Ebnf::random(seed));
        for source in [&plain as &dyn Fn(u64) -> (String, Ebnf), &extended] {
            let fit = |seed| {
                let (make, grammar) = source(seed);
                let plain = grammar.plain();
                !taken.contains(&make)
                    && (3..14).contains(&plain.rules.len())
                    && is_accepted(&grammar.notation("G", &declaration))
                    && is_rich(&plain)
            };
            let ((make, grammar), name) = (source(seeds(1, fit)[0]), format!("M{}", cases.len()));
            let fields = format!(
                "grammar: || {make}, asked: {written:?}, method: {name}::METHOD, paths: {}",
                paths(&name, &grammar)
            );
            cases.push((grammar.notation(&name, &declaration), fields));
            taken.push(make);
        }
    }
    file(cases)
}

/// For each of six forms, a parser whose grammar has that form and several different sentences.
fn top_down() -> String {
    let texts: Vec<Text> =
        strings(Peg::TERMINALS, 5).iter().map(|string| Text::new(string, &mut Rng::new(1))).collect();
    let mut cases = Vec::new();
    for (at, form) in [" &", " !", ".TEST", "list<", ")*", ")?"].into_iter().enumerate() {
        let (name, first) = (format!("T{at}"), 10_000 * at as u64);
        let fit = |seed| {
            let grammar = Peg::random(first + seed);
            let notation = grammar.notation("G", true);
            let searches = || texts.iter().map(|text| grammar.search(text));
            let is_telling = |found: &Match| found.nodes.len() > 2 && found.log.len() > found.nodes.len();
            notation.split_once("skip").is_some_and(|(_, rules)| rules.contains(form))
                // A warning of an unused rule would fail the lints.
                && sentential_constructor::compile(notation.parse().unwrap()).report.all().is_empty()
                && searches().filter_map(|search| search.found).filter(is_telling).count() >= 8
                && searches().all(|search| search.endless.is_none())
        };
        let seed = first + seeds(1, fit)[0];
        let paths = format!(
            "[|text, log| {name}::start(text, log), |text, log| {name}::start_parser(log).parse(text)]"
        );
        cases.push((Peg::random(seed).notation(&name, true), format!("seed: {seed}, paths: {paths}")));
    }
    file(cases)
}

fn lexers() -> String {
    let fit = |seed| {
        let set = TokenSet::random(seed);
        set.lexemes.len() >= 5 && is_accepted(&set.notation("G"))
    };
    let case = |seed: u64| {
        let paths = format!("[|text| L{seed}::start(text), |text| L{seed}::start_parser().parse(text)]");
        (TokenSet::random(seed).notation(&format!("L{seed}")), format!("seed: {seed}, paths: {paths}"))
    };
    file(seeds(12, fit).into_iter().map(case).collect())
}
