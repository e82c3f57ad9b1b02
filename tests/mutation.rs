//! Damages the example grammars at random. The constructor must not panic, and all that it
//! reports must have a place in the grammar.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use sentential_constructor::compile;
use sentential_reference::Rng;
use std::path::{Path, PathBuf};
use std::{fs, panic};

/// The words in all mutants together. Each grammar has an equal share, so a big one gets fewer.
const BUDGET: usize = 150_000;
/// What a mutant costs besides its words: most of that is building a lexer.
const OVERHEAD: usize = 100;

fn sources(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return path.extension().filter(|&end| end == "rs").map(|_| path.to_owned()).into_iter().collect();
    }
    let mut entries: Vec<PathBuf> = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries.iter().flat_map(|entry| sources(entry)).collect()
}

/// The insides of each `grammar! { }` in `code`.
fn grammars(code: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut found = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else { continue };
        match &tokens[..at] {
            [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                if name == "grammar" && bang.as_char() == '!' =>
            {
                found.push(group.stream());
            }
            _ => found.extend(grammars(group.stream())),
        }
    }
    found
}

/// A token as text, so that a mutant can be read afresh, with places of its own.
#[derive(Clone)]
enum Word {
    Plain(String),
    Group(Delimiter, Vec<Word>),
}

fn words(tokens: TokenStream) -> Vec<Word> {
    let mut found = Vec::new();
    let mut text = String::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) => found.push(Word::Group(group.delimiter(), words(group.stream()))),
            // A lifetime's tick is no token without its name.
            TokenTree::Punct(tick) if tick.as_char() == '\'' => text.push('\''),
            // No blank follows the first half of `::`, `->` or `=>`.
            TokenTree::Punct(punct)
                if punct.spacing() == Spacing::Joint && ":-=".contains(punct.as_char()) =>
            {
                found.push(Word::Plain(punct.to_string()));
            }
            other => found.push(Word::Plain(format!("{}{other} ", std::mem::take(&mut text)))),
        }
    }
    found
}

fn write(words: &[Word]) -> String {
    let word = |word: &Word| match word {
        Word::Plain(text) => text.clone(),
        Word::Group(Delimiter::Brace, inside) => format!("{{ {}}} ", write(inside)),
        Word::Group(Delimiter::Bracket, inside) => format!("[ {}] ", write(inside)),
        Word::Group(_, inside) => format!("( {}) ", write(inside)),
    };
    words.iter().map(word).collect()
}

fn size(words: &[Word]) -> usize {
    words.iter().map(|word| if let Word::Group(_, inside) = word { 1 + size(inside) } else { 1 }).sum()
}

/// Deletes, swaps or repeats one word, at any depth.
fn mutate(words: &mut Vec<Word>, rng: &mut Rng) {
    if words.is_empty() {
        return;
    }
    let (at, other) = (rng.below(words.len()), rng.below(words.len()));
    if let Word::Group(_, inside) = &mut words[at]
        && rng.chance(70)
    {
        return mutate(inside, rng);
    }
    match rng.below(5) {
        0 => drop(words.remove(at)),
        1 => words.swap(at, at.saturating_sub(1)),
        2 => words.swap(at, other),
        3 => words.insert(at, words[at].clone()),
        _ => words.insert(other, words[at].clone()),
    }
}

/// Compiles `text`, checks every place, and says whether it was refused.
fn check(text: &str, origin: &Path) -> bool {
    let context = format!("in this mutant of {}:\n{text}", origin.display());
    let tokens: TokenStream = text.parse().unwrap_or_else(|_| panic!("bad tokens {context}"));
    let whole = tokens.clone().into_iter().next().expect("a grammar has many tokens").span();
    let compilation = panic::catch_unwind(panic::AssertUnwindSafe(|| compile(tokens)))
        .unwrap_or_else(|_| panic!("a panic {context}"));
    // Only spans of one text can be joined.
    let is_inside = |span: Span| !span.byte_range().is_empty() && whole.join(span).is_some();
    for diagnostic in compilation.report.all() {
        for place in diagnostic.related.iter().map(|(place, _)| place).chain([&diagnostic.place]) {
            assert!(is_inside(place.first) && is_inside(place.last), "no place for `{diagnostic}` {context}");
            assert!(
                place.first.start() <= place.last.start(),
                "`{diagnostic}` ends before it starts {context}"
            );
        }
    }
    let is_refused = compilation.report.errors() > 0;
    assert_eq!(compilation.parser.is_none(), is_refused, "a parser or an error, and not both, {context}");
    is_refused
}

#[test]
fn damaged_grammars_get_errors_with_places() {
    let mut originals = Vec::new();
    for path in ["examples", "tests/notation.rs"].iter().flat_map(|root| sources(Path::new(root))) {
        let code = fs::read_to_string(&path).unwrap().parse().unwrap();
        originals.extend(grammars(code).into_iter().map(|grammar| (path.clone(), words(grammar))));
    }
    assert!(originals.len() >= 3, "the grammars were not found");
    let (mut tried, mut refused) = (0, 0);
    for (seed, (path, original)) in originals.iter().enumerate() {
        let mut rng = Rng::new(seed as u64);
        for _ in 0..(BUDGET / originals.len()).div_ceil(size(original) + OVERHEAD) {
            let mut mutant = original.clone();
            (0..rng.between(1, 3)).for_each(|_| mutate(&mut mutant, &mut rng));
            tried += 1;
            refused += usize::from(check(&write(&mutant), path));
        }
    }
    assert!(tried / 2 < refused && refused < tried, "{refused} of {tried} mutants were refused");
}
