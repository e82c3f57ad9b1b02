//! Builds the lexer: one minimal automaton over classes of characters, and a table of keywords.
//!
//! The automaton reads characters, not bytes, so `\p{Alphabetic}+` needs two states and not
//! hundreds. A literal that some pattern matches too stays out of the automaton. It is looked up
//! after that pattern has matched, as a hand-written lexer would do.

mod alphabet;
mod check;
mod contextual;
mod dfa;
mod inside;
mod nfa;
mod on_demand;
mod samples;
mod skips;

pub use alphabet::Alphabet;
pub use dfa::{Dfa, DfaState};
pub use nfa::Regex;

use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, sort_dedup};
use crate::base::diagnostic::Report;
use crate::base::ids::TerminalId;
use crate::base::method::Method;
use crate::grammar::{Form, Grammar};
use nfa::Nfa;

/// A literal that is found by looking up the text of another token.
#[derive(Clone)]
pub struct Keyword {
    /// Its text; in lower case if `any_case`.
    pub text: String,
    /// Whether ASCII letters match in either case.
    pub any_case: bool,
    /// The token that it is.
    pub terminal: TerminalId,
    /// The lexer rule that the automaton finds for it.
    pub host: usize,
}

/// Two token patterns that match some text alike.
#[derive(Clone)]
pub struct Overlap {
    /// The token that such a text is read as.
    pub winner: TerminalId,
    /// The other.
    pub loser: TerminalId,
    /// A shortest such text.
    pub example: String,
}

/// The lexer of a grammar. Lexer rules are numbered as in [`Grammar::lex_rules`].
#[derive(Clone)]
pub struct Lexer {
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// The automaton.
    pub dfa: Dfa,
    /// The keywords; on a tie the earlier wins.
    pub keywords: Vec<Keyword>,
    /// How many starts the automaton has.
    pub modes: usize,
    /// The skips alone, as a grammar and its lexer, if any has a name.
    pub named_skips: Option<Box<(Grammar, Lexer)>>,
    /// The patterns that match some text alike.
    pub overlaps: Vec<Overlap>,
    /// For a top-down parser, by terminal: the patterns that cover a literal.
    pub covers: Vec<Vec<TerminalId>>,
    /// For a top-down parser, by terminal: the bytes that it can start with.
    pub first_bytes: Vec<BitSet>,
}

/// All lexer rules as one nondeterministic automaton.
struct Patterns {
    nfa: Nfa,
    alphabet: Alphabet,
    /// Where each lexer rule starts, unless it has a mistake.
    starts: Vec<Option<u32>>,
}

/// Gives what each lexer rule of a grammar matches, unless it has a mistake.
pub type Reader = fn(&Grammar, &mut Report) -> Option<Vec<Option<Regex>>>;

impl Patterns {
    fn new(grammar: &Grammar, read: Reader, report: &mut Report) -> Option<Self> {
        let (mut nfa, mut starts) = (Nfa::default(), Vec::new());
        for (at, regex) in read(grammar, report)?.into_iter().enumerate() {
            starts
                .push(regex.and_then(|regex| report.take(nfa.add(&regex, at, grammar.lex_rules[at].place))));
            if nfa.is_full() {
                return None;
            }
        }
        Some(Self { alphabet: Alphabet::new(nfa.sets.as_slice()), nfa, starts })
    }

    /// The automaton with a start for each of `modes`, which are lists of lexer rules.
    fn determinise(
        &self,
        grammar: &Grammar,
        modes: &[Vec<usize>],
        report: &mut Report,
    ) -> Option<dfa::Determinised> {
        let roots = modes
            .iter()
            .map(|mode| mode.iter().filter_map(|&at| self.starts[at]).collect_vec())
            .collect_vec();
        report.take(
            dfa::determinise(&self.nfa, &self.alphabet, roots)
                .map_err(|culprit| check::too_big(grammar, culprit)),
        )
    }
}

/// Builds the lexer for `method`, unless `read` or the construction finds a mistake in a pattern.
pub fn build(grammar: &Grammar, method: Method, read: Reader, report: &mut Report) -> Option<Lexer> {
    let errors = report.errors();
    let patterns = Patterns::new(grammar, read, report)?;
    let lexer = match method {
        Method::TopDown if report.errors() > errors => return None,
        Method::TopDown if !grammar.lists_tokens() => on_demand::build(grammar, patterns, report)?,
        Method::TopDown => {
            Lexer { first_bytes: on_demand::numbered(grammar), ..longest_match(grammar, patterns, report)? }
        }
        _ if grammar.is_contextual && report.errors() > errors => return None,
        _ if grammar.is_contextual => contextual::build(grammar, patterns, report)?,
        _ => longest_match(grammar, patterns, report)?,
    };
    (report.errors() == errors).then(|| Lexer {
        named_skips: skips::named_skips(grammar, read).map(Box::new),
        ..lexer.minimised(grammar)
    })
}

/// The lexer of a bottom-up parser, which finds each token without knowing what is expected.
fn longest_match(grammar: &Grammar, patterns: Patterns, report: &mut Report) -> Option<Lexer> {
    let all = || (0..patterns.starts.len()).filter(|&at| patterns.starts[at].is_some());
    let hosts = all()
        .filter(|&at| {
            grammar.lex_rules[at].mode == 0 && !matches!(grammar.lex_rules[at].form, Form::Literal(_))
        })
        .collect_vec();
    let hosts = patterns.determinise(grammar, &[hosts], report)?.dfa;
    let found: Vec<Option<Keyword>> =
        (0..patterns.starts.len()).map(|at| keyword(grammar, at, &hosts, &patterns.alphabet)).collect_vec();
    let present: Vec<usize> = all().filter(|&at| found[at].is_none()).collect_vec();
    let mut modes = vec![Vec::new(); grammar.modes];
    for &at in present.iter() {
        modes[grammar.lex_rules[at].mode].push(at);
    }
    let dfa::Determinised { dfa, ties } = patterns.determinise(grammar, &modes, report)?;
    let keywords = found.into_iter().flatten().collect_vec();
    let mut lexer = Lexer {
        named_skips: None,
        overlaps: Vec::new(),
        alphabet: patterns.alphabet,
        dfa,
        keywords,
        modes: modes.len(),
        covers: Vec::new(),
        first_bytes: Vec::new(),
    };
    check::unmatchable_rules(grammar, &lexer, &ties, &present, report);
    lexer.overlaps = check::overlaps(grammar, &lexer, &ties);
    Some(lexer)
}

/// The lexer rule `at` as a keyword, if it is a literal whose every spelling one token pattern matches.
fn keyword(grammar: &Grammar, at: usize, patterns: &Dfa, alphabet: &Alphabet) -> Option<Keyword> {
    let lex_rule = &grammar.lex_rules[at];
    let Form::Literal(literal) = &lex_rule.form else { return None };
    if (literal.any_case || literal.is_bytes) && !literal.text.is_ascii()
        || lex_rule.mode != 0
        || !lex_rule.is_plain()
    {
        return None;
    }
    let mut states = vec![Dfa::START];
    for c in literal.text.chars() {
        let cases = if literal.any_case { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c, c] };
        states = states
            .iter()
            .flat_map(|&state| cases.map(|c| patterns.step(state, alphabet.class(c))))
            .collect_vec();
        sort_dedup(&mut states);
    }
    let host = patterns.states[states[0] as usize]
        .accepts
        .filter(|&host| grammar.lex_rules[host].terminal.is_some() && grammar.lex_rules[host].is_plain())?;
    // A literal in any case that stays in the automaton could take this text from the host.
    let is_rival = |other: &crate::grammar::LexRule| matches!(&other.form, Form::Literal(other) if other.any_case && other.text.to_lowercase() == literal.text.to_lowercase());
    let has_rival = !literal.any_case
        && (0..grammar.lex_rules.len()).any(|other| {
            is_rival(&grammar.lex_rules[other]) && keyword(grammar, other, patterns, alphabet).is_none()
        });
    let text = if literal.any_case { literal.text.to_ascii_lowercase() } else { literal.text.clone() };
    let uniform = states.iter().all(|&state| patterns.states[state as usize].accepts == Some(host));
    (uniform && !has_rival).then_some(Keyword {
        text,
        any_case: literal.any_case,
        terminal: lex_rule.terminal?,
        host,
    })
}

impl Lexer {
    fn minimised(self, grammar: &Grammar) -> Self {
        let is_blank =
            |lex_rule: &crate::grammar::LexRule| lex_rule.terminal.is_none() && lex_rule.is_plain();
        // All skipped text is alike to the parser.
        let first_skip = grammar.lex_rules.iter().position(is_blank);
        let mut dfa = self.dfa;
        for state in &mut dfa.states {
            state.accepts = state
                .accepts
                .and_then(|at| if is_blank(&grammar.lex_rules[at]) { first_skip } else { Some(at) });
        }
        let mut dfa = dfa.minimise(self.modes);
        let alphabet = self.alphabet.merge(&dfa.merge_columns());
        Self { alphabet, dfa, ..self }
    }
}
