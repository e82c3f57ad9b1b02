//! The sections of a lexer.

use super::Sections;
use crate::base::collections::CollectVec;
use crate::base::ids::Id;
use crate::grammar::{Form, Grammar, LexRule, Switch};
use crate::lexer::{Keyword, Lexer};
use sentential_format::{CandidateFlag, HAS_KEYWORDS, ModeChange, SKIP, Section, keyword_slot};

pub(super) fn pack(grammar: &Grammar, lexer: &Lexer, out: &mut Sections) {
    let alphabet = &lexer.alphabet;
    out.words(Section::AsciiClasses, ('\0'..='\x7f').map(|c| alphabet.class(c)));
    let beyond_ascii = || alphabet.ranges().filter(|(range, _)| range.end > 0x80);
    out.longs(Section::RunStarts, beyond_ascii().map(|(range, _)| range.start as usize));
    out.words(Section::RunClasses, beyond_ascii().map(|(_, class)| class));
    out.words(
        Section::Transitions,
        lexer.dfa.states.iter().flat_map(|state| &state.next).map(|&next| next as usize),
    );
    out.words(
        Section::Accepts,
        lexer.dfa.states.iter().map(|state| {
            let Some(lexeme) = state.accepts else { return 0 };
            let hosts = lexer.keywords.iter().any(|keyword| keyword.host == lexeme);
            grammar.lex_rules[lexeme].terminal.map_or(SKIP.into(), Id::index)
                | if hosts { HAS_KEYWORDS.into() } else { 0 }
        }),
    );
    let is_plain = grammar.lex_rules.iter().all(LexRule::is_plain);
    out.words(
        Section::Effects,
        lexer
            .dfa
            .states
            .iter()
            .filter(|_| !is_plain)
            .flat_map(|state| state.accepts.map_or([0, 0], |at| effects(&grammar.lex_rules[at]))),
    );
    let terminal = |at: usize| grammar.lex_rules[at].terminal.map_or(SKIP.into(), Id::index);
    out.words(Section::Insides, lexer.insides().into_iter().map(|inside| inside.map_or(0, terminal)));
    let mut can_pop = vec![0; grammar.modes];
    for lex_rule in grammar.lex_rules.iter().filter(|lex_rule| lex_rule.switch == Some(Switch::Pop)) {
        can_pop[lex_rule.mode] = 1;
    }
    out.bytes(Section::CanPop, can_pop);
    out.words(
        Section::Overlaps,
        lexer
            .overlaps
            .iter()
            .filter(|_| !grammar.is_contextual)
            .flat_map(|overlap| [overlap.winner.index(), overlap.loser.index()]),
    );
    let mut has_line_end = vec![0; grammar.modes];
    for lex_rule in grammar
        .lex_rules
        .iter()
        .filter(|lex_rule| lex_rule.terminal.is_some() && lex_rule.terminal == grammar.line_end())
    {
        has_line_end[lex_rule.mode] = 1;
    }
    out.bytes(Section::HasLineEnd, has_line_end);
    out.words(
        Section::Guards,
        grammar.guards.iter().flat_map(|guard| [guard.base.index(), guard.terminal.index()]),
    );
    if grammar.is_contextual {
        out.lists(Section::Candidates, lexer.dfa.states.iter().map(|state| candidates(grammar, &state.ties)));
        let reachable = lexer.dfa.reachable_rules(grammar.lex_rules.len());
        out.lists(
            Section::Reachable,
            reachable.into_iter().map(|rules| rules.into_iter().map(terminal).collect_vec()),
        );
    }
    keywords(&lexer.keywords, out);
}

/// The change of mode, and one more than the number of the `with` function.
fn effects(lex_rule: &LexRule) -> [usize; 2] {
    let change = match lex_rule.switch {
        None => ModeChange::Stay,
        Some(Switch::Pop) => ModeChange::Pop,
        Some(Switch::Push(mode)) => ModeChange::Push(mode as u16),
    };
    [change.encode().into(), lex_rule.hook.map_or(0, |hook| hook + 1)]
}

fn candidates(grammar: &Grammar, ties: &[usize]) -> Vec<usize> {
    let lex_rules = || ties.iter().map(|&at| &grammar.lex_rules[at]);
    let is_reserved = lex_rules()
        .any(|lex_rule| lex_rule.terminal.is_some_and(|terminal| grammar.reserved.contains(&terminal)));
    let mut words = Vec::new();
    for lex_rule in lex_rules() {
        let flags = match &lex_rule.form {
            Form::Literal(literal) if literal.text.ends_with(|c: char| c.is_alphanumeric() || c == '_') => {
                CandidateFlag::Literal as usize | CandidateFlag::Word as usize
            }
            Form::Literal(_) => CandidateFlag::Literal as usize,
            _ => CandidateFlag::Reserved as usize * usize::from(is_reserved),
        };
        let [change, hook] = effects(lex_rule);
        words.extend_from_slice(&[lex_rule.terminal.map_or(SKIP.into(), Id::index), change, hook, flags]);
    }
    words
}

/// The first eight bytes of `bytes`, as one number.
fn head(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.take(8).enumerate().fold(0, |head, (at, byte)| head | u64::from(byte) << (8 * at))
}

/// An open hash table, so sparse that most other names meet an empty slot.
fn keywords(keywords: &[Keyword], out: &mut Sections) {
    let bits = (keywords.len() * 8).next_power_of_two().trailing_zeros().max(1);
    let fill = |multiplier: u64| {
        let (mut slots, mut probes) = (vec![0; (1 << bits) + keywords.len() + 1], 0);
        for (number, keyword) in keywords.iter().enumerate() {
            let home = keyword_slot(head(keyword.text.bytes()), keyword.text.len(), multiplier, 64 - bits);
            let moved = slots[home..].iter().take_while(|&&taken| taken != 0).count();
            slots[home + moved] = number + 1;
            probes += moved;
        }
        (probes, multiplier, slots)
    };
    let multipliers = (0..16_u64).map(|n| (2 * n + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let (_, multiplier, slots) = multipliers.map(fill).min().unwrap_or_default();
    out.bytes(Section::KeywordHash, [multiplier.to_le_bytes(), u64::from(64 - bits).to_le_bytes()].concat());
    out.words(Section::KeywordSlots, slots);
    let entry = |keyword: &Keyword| {
        let fold = head(
            keyword
                .text
                .bytes()
                .map(|byte| if keyword.any_case && byte.is_ascii_alphabetic() { 0x20 } else { 0 }),
        );
        let rest = keyword.text.len() as u64
            | u64::from(keyword.terminal.0) << 32
            | u64::from(keyword.any_case) << 48;
        [head(keyword.text.bytes()), fold, rest].map(u64::to_le_bytes).concat()
    };
    out.bytes(Section::Keywords, keywords.iter().flat_map(entry).collect_vec());
    out.texts(Section::KeywordTexts, keywords.iter().map(|keyword| &keyword.text));
}
