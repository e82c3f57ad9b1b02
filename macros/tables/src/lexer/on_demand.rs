//! The lexer of a top-down parser, which asks for one terminal at a time.
//!
//! Its automaton has a start for each terminal's number. That of the end of the input finds what is
//! skipped, and that of the unknown character any token, to name it in an error.

use super::{Dfa, Lexer, Patterns};
use crate::base::bits::BitSet;
use crate::base::collections::{CollectVec, PushAll};
use crate::base::diagnostic::{Diagnostic, Report};
use crate::base::ids::{Id, TerminalId};
use crate::grammar::{Form, Grammar};

/// What the runtime reads at the end of the input.
const END: usize = 0xFF;

/// A made-up first byte for each terminal, for tokens that come ready-made.
pub(super) fn numbered(grammar: &Grammar) -> Vec<BitSet> {
    let bytes = |terminal: TerminalId| {
        let mut set = BitSet::new(END + 1);
        match terminal {
            TerminalId::END => END..=END,
            TerminalId::UNKNOWN => 0..=END,
            _ => terminal.index() % END..=terminal.index() % END,
        }
        .for_each(|byte| _ = set.insert(byte));
        set.set(
            terminal.index() % END,
            set.contains(terminal.index() % END) && grammar.recover != Some(terminal),
        );
        set
    };
    grammar.terminals.ids().map(bytes).collect_vec()
}

pub(super) fn build(grammar: &Grammar, patterns: Patterns, report: &mut Report) -> Option<Lexer> {
    let lex_rules = || grammar.lex_rules.iter().enumerate();
    let is_pattern = |at: usize| {
        grammar.lex_rules[at].terminal.is_some() && !matches!(grammar.lex_rules[at].form, Form::Literal(_))
    };
    let all = patterns.determinise(
        grammar,
        &[(0..grammar.lex_rules.len()).filter(|&at| is_pattern(at)).collect_vec()],
        report,
    )?;
    let (mut modes, mut covers) =
        (vec![Vec::new(); grammar.terminals.len()], vec![Vec::new(); grammar.terminals.len()]);
    for (at, lex_rule) in lex_rules() {
        let terminal = lex_rule.terminal.unwrap_or(TerminalId::END).index();
        modes[terminal].push(at);
        modes[TerminalId::UNKNOWN.index()].push_all(is_pattern(at).then_some(at));
        // A literal loses to a longer match of a pattern that covers it.
        if let Form::Literal(literal) = &lex_rule.form {
            let state = literal
                .text
                .chars()
                .fold(Dfa::START, |state, c| all.dfa.step(state, patterns.alphabet.class(c)));
            let ties = || {
                all.ties[state as usize].iter().copied().filter(|&cover| grammar.lex_rules[cover].is_plain())
            };
            modes[terminal].push_all(ties());
            modes[TerminalId::UNKNOWN.index()].push_all(all.ties[state as usize].is_empty().then_some(at));
            covers[terminal] = ties().filter_map(|cover| grammar.lex_rules[cover].terminal).collect_vec();
        }
    }
    let dfa = patterns.determinise(grammar, &modes, report)?.dfa;
    let mut first_bytes = numbered(grammar);
    for (lex_rule, terminal) in lex_rules().filter_map(|(_, lex_rule)| Some((lex_rule, lex_rule.terminal?))) {
        let mut starts: Vec<(u32, usize)> = patterns
            .alphabet
            .ranges()
            .flat_map(|(range, class)| {
                (range.start..range.end.min(0x80))
                    .chain((range.end > 0x80).then_some(0x80))
                    .map(move |c| (c, class))
            })
            .collect_vec();
        starts.retain(|&(c, class)| {
            let is_own = match &lex_rule.form {
                Form::Literal(literal) => literal.text.chars().next().is_some_and(|own| {
                    let is_folded = literal.any_case
                        && (c == 0x80 || !own.is_ascii() || own.eq_ignore_ascii_case(&char::from(c as u8)));
                    is_folded || c == u32::from(own).min(0x80)
                }),
                _ => true,
            };
            is_own && dfa.step(Dfa::START + terminal.0, class) != Dfa::DEAD
        });
        first_bytes[terminal.index()] = BitSet::new(END + 1);
        // A line end may be supplied at the end of the input.
        first_bytes[terminal.index()].set(END, grammar.line_end() == Some(terminal));
        for &(c, _) in &starts {
            for byte in c as usize..if c < 0x80 { c as usize + 1 } else { END } {
                first_bytes[terminal.index()].insert(byte);
            }
        }
        let is_skipped =
            |&(_, class): &(u32, usize)| dfa.states[dfa.step(Dfa::START, class) as usize].accepts.is_some();
        if starts.iter().all(is_skipped) && grammar.lex_rules.iter().all(|other| other.hook.is_none()) {
            let name = &grammar.terminals[terminal].written;
            let error = Diagnostic::error(
                lex_rule.place,
                format!("`{name}` can never match: all that it starts with is skipped first"),
            );
            report.push(error.help("leave that text out of the `skip` pattern"));
        }
    }
    Some(Lexer {
        alphabet: patterns.alphabet,
        dfa,
        keywords: Vec::new(),
        named_skips: None,
        overlaps: Vec::new(),
        modes: modes.len(),
        covers,
        first_bytes,
    })
}
