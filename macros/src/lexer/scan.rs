//! The automaton as code, from the state that a token's first byte leads to.
//!
//! The code reads bytes and never backs up. For anything else it has the runtime's scanner read
//! the token again.

use super::bytes::{self, WIDE};
use crate::flow::{Block, BlockId, Code, Flow};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use sentential_constructor::Parser;
use sentential_tables::base::collections::{CollectVec, PushAll, SortedMap, SortedSet};
use sentential_tables::base::graph;
use sentential_tables::base::ids::Id;
use sentential_tables::base::method::Method;
use sentential_tables::lexer::Dfa;
use sentential_tables::pack::SKIP;

/// With more ranges than this, comparing sixteen bytes at once does not pay.
const VECTOR_RANGES: usize = 5;

/// The automaton, seen as one over bytes.
pub struct Automaton<'p> {
    parser: &'p Parser,
    ascii: Vec<usize>,
    wide: SortedSet<usize>,
    edges: Vec<Vec<u32>>,
}

impl<'p> Automaton<'p> {
    pub fn new(parser: &'p Parser) -> Self {
        let alphabet = &parser.lexer.alphabet;
        Self {
            parser,
            ascii: ('\0'..='\x7f').map(|c| alphabet.class(c)).collect_vec(),
            wide: alphabet
                .ranges()
                .filter(|(range, _)| range.end > 0x80 && (range.start < 0x100 || !parser.grammar.is_bytes))
                .map(|(_, class)| class)
                .collect(),
            edges: parser.lexer.dfa.edges(),
        }
    }

    /// The ASCII bytes that lead from `state` to each state.
    pub fn moves(&self, state: u32) -> SortedMap<u32, Vec<u8>> {
        let mut moves: SortedMap<u32, Vec<u8>> = SortedMap::default();
        for (byte, &class) in (0..).zip(&self.ascii) {
            moves.get_or_default(self.parser.lexer.dfa.step(state, class)).push(byte);
        }
        moves
    }

    /// Where other characters lead from `state`.
    pub fn wide_moves(&self, state: u32) -> SortedSet<u32> {
        self.wide.iter().map(|&class| self.parser.lexer.dfa.step(state, class)).collect()
    }

    /// The live states that `state` reaches, itself included.
    pub fn reach(&self, state: u32) -> Vec<u32> {
        let all = graph::reachable(&self.edges, [state]).iter().map(|state| state as u32);
        all.filter(|&state| state != Dfa::DEAD).collect_vec()
    }

    /// The terminal that has matched in `state`, then the keywords that it may turn out to be.
    pub fn matched(&self, state: u32) -> Vec<u16> {
        let Some(lexeme) = self.parser.lexer.dfa.states[state as usize].accepts else { return Vec::new() };
        let keywords = self.parser.lexer.keywords.iter().filter(|keyword| keyword.host == lexeme);
        let own = self.parser.grammar.lex_rules[lexeme].terminal.map_or(SKIP, |terminal| terminal.0 as u16);
        [own].into_iter().chain(keywords.map(|keyword| keyword.terminal.0 as u16)).collect_vec()
    }

    /// The bytes at which the runtime must read, as what it finds depends on the parser or on its actions.
    pub fn dependent_bytes(&self) -> Vec<u8> {
        let (grammar, dfa) = (&self.parser.grammar, &self.parser.lexer.dfa);
        if grammar.lists_tokens() {
            return (0..=bytes::END).collect_vec();
        }
        let depends = |firsts: &[u32]| {
            let states: Vec<u32> = firsts.iter().flat_map(|&first| self.reach(first)).collect_vec();
            let rules = states.iter().flat_map(|&state| &dfa.states[state as usize].ties);
            let terminals: Vec<_> = rules.map(|&at| grammar.lex_rules[at].terminal).collect_vec();
            let is_guarded = |id: u16| grammar.guards.iter().any(|guard| guard.base.0 == u32::from(id));
            terminals.iter().any(|&terminal| terminal != terminals[0])
                || states
                    .iter()
                    .any(|&state| self.is_hooked(state) || self.matched(state).into_iter().any(is_guarded))
        };
        let narrow = self
            .moves(Dfa::START)
            .into_iter()
            .filter(|&(first, _)| depends(&[first]))
            .flat_map(|(_, bytes)| bytes);
        let is_wide = depends(&self.wide_moves(Dfa::START).into_iter().collect_vec());
        narrow.chain(WIDE.filter(|_| is_wide)).collect_vec()
    }

    /// Whether a function of the user's finds the end of what has matched in `state`.
    pub fn is_hooked(&self, state: u32) -> bool {
        self.parser.lexer.dfa.states[state as usize]
            .accepts
            .is_some_and(|at| self.parser.grammar.lex_rules[at].hook.is_some())
    }

    /// Whether a scan through `states` can run far past a match, and in vain.
    fn may_overrun(&self, states: &[u32]) -> bool {
        let accepts = |state: u32| self.parser.lexer.dfa.states[state as usize].accepts.is_some();
        // A top-down parser goes on even after a scan that matched nothing.
        let may_stop = |&state: &u32| accepts(state) || self.parser.method == Method::TopDown;
        let after_match = graph::reachable(&self.edges, states.iter().copied().filter(may_stop));
        let is_open =
            |state: u32| state != Dfa::DEAD && after_match.contains(state as usize) && !accepts(state);
        let edges: Vec<Vec<u32>> = self
            .edges
            .iter()
            .map(|next| next.iter().copied().filter(|&to| is_open(to)).collect_vec())
            .collect_vec();
        graph::components(&edges).iter().any(|component| graph::is_cyclic(component, &edges))
    }

    /// The body of a function of `scanner`, `text` and `start` that gives a terminal and its end.
    pub fn body(&self, first: u32) -> Option<TokenStream> {
        let mut states = vec![first];
        let mut flow = Flow::default();
        flow.blocks.push(Block { pattern: quote!(()), code: Code::Jump(BlockId(1), quote!(())) });
        let slow = || Code::Exit(quote!(return scanner.scan(text, start)));
        while let Some(&state) = states.get(flow.blocks.len() - 1) {
            let (mut moves, wide) = (self.moves(state), self.wide_moves(state));
            let mut own = moves.remove(&state).unwrap_or_default();
            moves.remove(&Dfa::DEAD);
            let mut arms = Vec::new();
            for (target, bytes) in moves {
                let at = states.iter().position(|&known| known == target).unwrap_or(states.len());
                states.push_all((at == states.len()).then_some(target));
                arms.push((
                    bytes::pattern(&bytes),
                    Code::Jump(BlockId::new(at + 1), quote!(())).after(quote!(end += 1;)),
                ));
            }
            if wide.iter().eq([&state]) {
                own.push_all(WIDE);
                own.push_all([bytes::OWED, bytes::END].into_iter().filter(|_| self.parser.grammar.is_bytes));
            } else if !wide.iter().eq([&Dfa::DEAD]) {
                arms.push((bytes::pattern(&WIDE.collect_vec()), slow()));
            }
            arms.push((
                quote!(_),
                match self.matched(state)[..] {
                    [] => slow(),
                    _ if self.is_hooked(state) => slow(),
                    [terminal] => Code::Exit(quote!(return (#terminal, end))),
                    [host, ..] => {
                        Code::Exit(quote!(return (TABLES.keyword(bytes(text), start, end, #host), end)))
                    }
                },
            ));
            let code = Code::Match(quote!(byte(text, end)), arms).after(run(
                &own,
                self.reach(first) == [state] && self.matched(state).len() == 1,
                self.parser.grammar.is_bytes,
            ));
            flow.blocks.push(Block { pattern: quote!(()), code });
        }
        let guard = self.may_overrun(&states).then(|| {
            quote!(if scanner.has_overrun(start) {
                return scanner.scan(text, start);
            })
        });
        let body = flow.write()?;
        Some(quote!(#guard let mut end = start + 1; #body))
    }
}

/// Moves `end` past a run of `bytes`. With `is_whole`, that is all of a token that is never a keyword.
/// With `is_bytes`, any byte can occur.
pub fn run(bytes: &[u8], is_whole: bool, is_bytes: bool) -> TokenStream {
    if bytes.is_empty() {
        return quote!();
    }
    let others: Vec<u8> =
        (0..=bytes::END - u8::from(!is_bytes)).filter(|byte| !bytes.contains(byte)).collect_vec();
    let (inside, outside) = (bytes::ranges(bytes), bytes::ranges(&others));
    let until = outside.len() < inside.len() && !outside.is_empty();
    let ranges = if until { outside } else { inside };
    // Names and numbers are short, and an action that reads one byte by byte is foreseen only after
    // a scan that did so too. A keyword is looked up with no loop.
    let is_word =
        !until && is_whole && bytes.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_word || ranges.len() > VECTOR_RANGES {
        let table =
            Literal::byte_string(&(0..=u8::MAX).map(|byte| bytes.contains(&byte).into()).collect_vec());
        return quote!(while end < text.len() && #table[bytes(text)[end] as usize] != 0 { end += 1; });
    }
    let ranges = ranges.iter().map(|(low, high)| quote!((#low, #high)));
    quote!(end = run(bytes(text), end, [#(#ranges),*], #until);)
}
