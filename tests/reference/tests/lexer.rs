//! Lexers against the `regex` crate.

use regex::Regex;
use sentential_reference::{Kind, Lexeme, Rng, TokenSet};
use sentential_tables::lexer::{Dfa, Lexer};
use sentential_tables::parser::Parser;
use std::collections::BTreeSet;

/// A generated lexer: the seed of its tokens, and its coded and its table-driven path.
struct Case {
    seed: u64,
    paths: [Scan; 2],
}

type Scan = fn(&str) -> Result<Vec<(usize, sentential::Span)>, sentential::Error>;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// Whether the lexeme of a number matches the whole of a text.
fn matcher(set: &TokenSet) -> impl Fn(usize, &str) -> bool + use<> {
    let whole = set.lexemes.iter().map(|lexeme| Regex::new(&format!("^(?:{})$", lexeme.regex())).unwrap());
    let regexes: Vec<Regex> = whole.collect();
    move |number, text| regexes[number].is_match(text)
}

/// The parser for `set`, or else the messages that say why there is none.
fn construct(set: &TokenSet) -> Result<Parser, Vec<String>> {
    let compilation = sentential_constructor::compile(set.notation("G").parse().unwrap());
    compilation
        .parser
        .map(|parser| parser.tables)
        .ok_or_else(|| compilation.report.all().iter().map(|found| found.message.clone()).collect())
}

/// What the automaton and the keywords make of the start of a text.
struct Found {
    /// The token as the grammar writes it, or none for a skip; and its length.
    lexeme: Option<(Option<String>, usize)>,
    backed_up: bool,
    keyword: bool,
}

fn first(Parser { grammar, lexer, .. }: &Parser, text: &str) -> Found {
    let (mut state, mut read, mut best) = (Dfa::START, 0, None);
    for c in text.chars() {
        state = lexer.dfa.step(state, lexer.alphabet.class(c));
        if state == Dfa::DEAD {
            break;
        }
        read += c.len_utf8();
        best = lexer.dfa.states[state as usize].accepts.map(|lexeme| (lexeme, read)).or(best);
    }
    let Some((lexeme, end)) = best else { return Found { lexeme: None, backed_up: false, keyword: false } };
    let keyword = lexer.keywords.iter().filter(|keyword| keyword.host == lexeme).find(|keyword| {
        keyword.text == text[..end] || keyword.any_case && keyword.text.eq_ignore_ascii_case(&text[..end])
    });
    let terminal = keyword.map(|keyword| keyword.terminal).or(grammar.lex_rules[lexeme].terminal);
    let written = terminal.map(|terminal| grammar.terminals[terminal].written.clone());
    Found { lexeme: Some((written, end)), backed_up: end < read, keyword: keyword.is_some() }
}

#[test]
fn the_automaton_finds_the_longest_match() {
    let (mut backups, mut keywords, mut ties, mut other_case, mut skips, mut unknown) = (0, 0, 0, 0, 0, 0);
    for seed in 0..300 {
        let (set, mut rng) = (TokenSet::random(seed), Rng::new(seed));
        let Ok(parser) = construct(&set) else { continue };
        let matches = matcher(&set);
        for _ in 0..40 {
            let text = set.text(&mut rng);
            let (found, wanted) = (first(&parser, &text), set.longest(&text, &matches));
            let named = wanted.map(|(number, end)| (set.written(number), end));
            assert_eq!(found.lexeme, named, "{text:?}, seed {seed}:\n{}", set.notation("G"));
            let Some((number, end)) = wanted else {
                unknown += 1;
                continue;
            };
            let (lexeme, text) = (&set.lexemes[number], &text[..end]);
            backups += usize::from(found.backed_up);
            keywords += usize::from(found.keyword);
            ties += usize::from((0..set.lexemes.len()).any(|other| other != number && matches(other, text)));
            other_case += usize::from(lexeme.kind == Kind::AnyCase && lexeme.text != text);
            skips += usize::from(lexeme.kind == Kind::Skip);
        }
    }
    let counts = [backups, keywords, ties, other_case, skips, unknown];
    assert!(counts.iter().all(|&count| count >= 30), "a case is too rare: {counts:?}");
}

#[test]
fn only_a_lexeme_that_never_wins_is_refused() {
    let mut refused = 0;
    for seed in 0..300 {
        let (set, mut rng) = (TokenSet::random(seed), Rng::new(seed));
        let Err(messages) = construct(&set) else { continue };
        let blamed = |number: &usize| {
            let name =
                set.written(*number).unwrap_or_else(|| format!("skip r\"{}\"", set.lexemes[*number].text));
            // Two skips may have one pattern, and then the message is about the second.
            let is_twin =
                |later: &Lexeme| later.kind == Kind::Skip && later.text == set.lexemes[*number].text;
            (set.written(*number).is_some() || !set.lexemes[number + 1..].iter().any(is_twin))
                && messages.iter().any(|message| message.starts_with(&format!("`{name}` can never win")))
        };
        let losers: Vec<usize> = (0..set.lexemes.len()).filter(blamed).collect();
        assert!(!losers.is_empty(), "{messages:?}, seed {seed}:\n{}", set.notation("G"));
        let matches = matcher(&set);
        for _ in 0..40 {
            let text = set.text(&mut rng);
            let wins = set.longest(&text, &matches).is_some_and(|(number, _)| losers.contains(&number));
            assert!(!wins, "{text:?} despite {messages:?}, seed {seed}:\n{}", set.notation("G"));
        }
        refused += 1;
    }
    assert!((20..150).contains(&refused), "{refused} were refused");
}

/// The pairs of states that no text tells apart, by filling in a table.
fn equivalent_states(lexer: &Lexer) -> BTreeSet<(usize, usize)> {
    let states = &lexer.dfa.states;
    let pairs = (0..states.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut alike: BTreeSet<_> = pairs.filter(|&(a, b)| states[a].accepts == states[b].accepts).collect();
    loop {
        let before = alike.clone();
        alike.retain(|&(a, b)| {
            let mut moves = states[a].next.iter().zip(&states[b].next);
            moves.all(|(&a, &b)| a == b || before.contains(&(a.max(b) as usize, a.min(b) as usize)))
        });
        if alike == before {
            return alike;
        }
    }
}

#[test]
fn the_automaton_is_minimal() {
    for seed in 300..600 {
        let set = TokenSet::random(seed);
        let Ok(Parser { lexer, .. }) = construct(&set) else { continue };
        let (states, source) = (&lexer.dfa.states, set.notation("G"));
        // The start keeps a state of its own.
        let mut alike = equivalent_states(&lexer);
        alike.retain(|&(_, earlier)| earlier != Dfa::START as usize);
        assert!(alike.is_empty(), "states {alike:?} are alike, seed {seed}:\n{source}");
        let mut reached = BTreeSet::from([Dfa::DEAD, Dfa::START]);
        for _ in states {
            reached.extend(reached.clone().into_iter().flat_map(|state| &states[state as usize].next));
        }
        assert_eq!(reached.len(), states.len(), "unreachable states, seed {seed}:\n{source}");
        let column = |class: usize| states.iter().map(|state| state.next[class]).collect::<Vec<u32>>();
        let columns: BTreeSet<Vec<u32>> = (0..lexer.alphabet.classes).map(column).collect();
        assert_eq!(columns.len(), lexer.alphabet.classes, "classes are alike, seed {seed}:\n{source}");
    }
}

#[test]
fn generated_lexers_give_the_same_tokens() {
    let (mut scanned, mut stuck) = (0, 0);
    for &Case { seed, paths } in CASES {
        let (set, mut rng) = (TokenSet::random(seed), Rng::new(seed));
        let matches = matcher(&set);
        for _ in 0..300 {
            let text = set.text(&mut rng);
            let wanted =
                set.scan(&text, &matches).map_err(|at| (sentential::ErrorKind::UnknownCharacter, at));
            for (path, scan) in ["coded", "tables"].into_iter().zip(paths) {
                let found = scan(&text).map_err(|error| (error.kind(), error.span().start));
                assert_eq!(found, wanted, "{path}, {text:?}, seed {seed}:\n{}", set.notation("G"));
            }
            *if wanted.is_ok() { &mut scanned } else { &mut stuck } += 1;
        }
    }
    assert!(scanned >= 1000 && stuck >= 300, "{scanned} were scanned, and {stuck} stuck");
}
