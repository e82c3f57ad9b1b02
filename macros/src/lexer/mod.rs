//! The lexer as code. It has one function for each group of first bytes, so that a parser state
//! can branch on the byte itself and scan only what it must.

pub mod bytes;
mod scan;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use scan::Automaton;
use sentential_constructor::Parser;
use sentential_constructor::rust::CollectTokens;
use sentential_tables::base::collections::{CollectVec, SortedSet};
use sentential_tables::base::ids::TerminalId;
use sentential_tables::base::method::Method;
use sentential_tables::lexer::Dfa;
use sentential_tables::pack::{SKIP, UNREAD};
use std::cell::Cell;

/// With more states than this in all its functions, the lexer runs on tables.
const STATES: usize = 1_000;
/// A scanning function is copied into its callers unless that makes more states than this. Hundreds
/// of loops in one function take minutes to optimise.
const COPIES: usize = 64;

/// More than any terminal.
const SCANNED: u16 = 0x8000;

/// First bytes that start the same tokens.
pub struct Group {
    /// The bytes.
    pub bytes: Vec<u8>,
    /// All that scanning may find, with [`SKIP`] and the unknown character.
    pub terminals: SortedSet<u16>,
    /// Whether scanning may call a `with` function.
    pub is_hooked: bool,
    scan: Scan,
    calls: Cell<usize>,
}

enum Scan {
    /// The byte tells the terminal, and its length.
    Known(u16, usize),
    /// A function with this name, body and number of states.
    Function(Ident, TokenStream, usize),
    /// The runtime's scanner.
    Tables,
    /// The runtime has read it already, with the parser at hand.
    Given,
}

impl Group {
    /// The terminal and its length, if the first byte tells them.
    pub fn known(&self) -> Option<(u16, usize)> {
        if let Scan::Known(terminal, length) = self.scan { Some((terminal, length)) } else { None }
    }

    /// Whether it stands for the tokens that the runtime has read.
    pub fn is_given(&self) -> bool {
        matches!(self.scan, Scan::Given)
    }

    /// An expression for the terminal at `start`, and its end. `module` leads to the functions.
    pub fn scan(&self, module: &TokenStream) -> TokenStream {
        self.calls.set(self.calls.get() + 1);
        match &self.scan {
            Scan::Known(terminal, length) => quote!((#terminal, start + #length)),
            Scan::Function(name, ..) => quote!(#module #name(scanner, text, start)),
            Scan::Given => quote!(scanner.given()),
            Scan::Tables => quote!(scanner.scan(text, start)),
        }
    }
}

/// A lexer as code.
pub struct Coded {
    /// The groups of the first mode; each byte is in one.
    pub groups: Vec<Group>,
    /// The groups of each terminal that a top-down parser asks for.
    apart: Vec<(u16, Vec<Group>)>,
    /// The bytes that can go on from a skipped space, if a space is skipped.
    after_space: Option<Vec<u8>>,
    /// The bytes of which any run is skipped, with the space among them.
    blanks: Vec<u8>,
    is_bytes: bool,
    /// The first bytes of the tokens that only the runtime can read, as it needs the parser for them.
    dependent: Vec<u8>,
    /// Whether there are such tokens, or control phrases.
    pub needs_parser: bool,
}

/// The bytes that lead on from `state`.
fn onward(automaton: &Automaton, state: u32) -> Vec<u8> {
    let mut next = automaton.moves(state);
    next.remove(&Dfa::DEAD);
    let wide = bytes::WIDE.filter(|_| !automaton.wide_moves(state).iter().eq([&Dfa::DEAD]));
    next.into_iter().flat_map(|(_, bytes)| bytes).chain(wide).collect_vec()
}

/// The groups at `start`, unless they need more than the `states` that may still be coded. Some bytes may be `left_out`.
fn groups(automaton: &Automaton, start: u32, left_out: &[u8], states: &mut usize) -> Option<Vec<Group>> {
    let reaches_hook =
        |state: u32| automaton.reach(state).into_iter().any(|state| automaton.is_hooked(state));
    let found = |state: u32| {
        let may_fail = automaton.matched(state).is_empty() || reaches_hook(state);
        let failure = may_fail.then_some(TerminalId::UNKNOWN.0 as u16);
        automaton.reach(state).into_iter().flat_map(|state| automaton.matched(state)).chain(failure)
    };
    let group =
        |bytes, terminals, is_hooked, scan| Group { bytes, terminals, is_hooked, scan, calls: Cell::new(0) };
    let end = TerminalId::END.0 as u16;
    let wide = automaton.wide_moves(start).into_iter().flat_map(found).collect();
    let mut groups = vec![
        group(vec![bytes::END], [end].into(), false, Scan::Known(end, 0)),
        group(
            bytes::WIDE.collect(),
            wide,
            automaton.wide_moves(start).into_iter().any(reaches_hook),
            Scan::Tables,
        ),
    ];
    groups.retain(|group| group.bytes[0] == bytes::END || !left_out.contains(&group.bytes[0]));
    for (state, bytes) in
        automaton.moves(start).into_iter().filter(|(_, bytes)| !left_out.contains(&bytes[0]))
    {
        let size = automaton.reach(state).len();
        *states = states.checked_sub(size)?;
        let scan = match automaton.matched(state)[..] {
            _ if state == Dfa::DEAD => Scan::Known(TerminalId::UNKNOWN.0 as u16, 1),
            [terminal] if onward(automaton, state).is_empty() && !automaton.is_hooked(state) => {
                Scan::Known(terminal, 1)
            }
            _ => Scan::Function(format_ident!("scan{start}_{state}"), automaton.body(state)?, size),
        };
        groups.push(group(bytes, found(state).collect(), reaches_hook(state), scan));
    }
    Some(groups)
}

impl Coded {
    /// The lexer of `parser`, unless it is too big to be worth coding and not `is_asked` for.
    pub fn new(parser: &Parser, is_asked: bool) -> Option<Self> {
        let needs_parser = parser.grammar.needs_parser() && parser.method != Method::TopDown;
        if parser.grammar.lists_tokens() && !needs_parser {
            return None;
        }
        let (automaton, mut states) = (Automaton::new(parser), if is_asked { usize::MAX } else { STATES });
        let (space, mut blanks) =
            automaton.moves(Dfa::START).into_iter().find(|(_, bytes)| bytes.contains(&b' '))?;
        let repeated = automaton.moves(space).remove(&space).unwrap_or_default();
        let dependent = if needs_parser { automaton.dependent_bytes() } else { Vec::new() };
        let after_space =
            (!dependent.contains(&b' ') && automaton.matched(space) == [SKIP] && !automaton.is_hooked(space))
                .then(|| onward(&automaton, space));
        blanks.retain(|byte| after_space.is_some() && repeated.contains(byte));
        let mut apart = Vec::new();
        for terminal in (TerminalId::UNKNOWN.0 + 1..parser.lexer.modes as u32)
            .filter(|_| parser.method == Method::TopDown)
        {
            let mut groups = groups(&automaton, Dfa::START + terminal, &[], &mut states)?;
            groups.retain(|group| group.terminals.contains(&(terminal as u16)));
            apart.push((terminal as u16, groups));
        }
        let mut groups = groups(&automaton, Dfa::START, &dependent, &mut states)?;
        if needs_parser {
            groups
                .iter_mut()
                .for_each(|group| group.bytes.retain(|&byte| byte < bytes::READ || byte == bytes::END));
            let terminals = (0..parser.bnf.terminals as u16).collect();
            groups.push(Group {
                bytes: vec![bytes::READ],
                terminals,
                is_hooked: false,
                scan: Scan::Given,
                calls: Cell::new(0),
            });
        }
        let owed = parser.grammar.line_end().unwrap_or(TerminalId::END).0 as u16;
        groups.push(Group {
            bytes: vec![bytes::OWED],
            terminals: [owed].into(),
            is_hooked: false,
            scan: Scan::Known(owed, 0),
            calls: Cell::new(0),
        });
        Some(Self {
            groups,
            apart,
            after_space,
            blanks,
            is_bytes: parser.grammar.is_bytes,
            dependent,
            needs_parser,
        })
    }

    /// Whether to pass over skipped text may call a `with` function.
    pub fn skips_by_hook(&self) -> bool {
        self.groups.iter().any(|group| group.is_hooked && group.terminals.contains(&SKIP))
    }

    /// Hears that the code which has called for scans so far is thrown away.
    pub fn forget_calls(&self) {
        self.groups.iter().for_each(|group| group.calls.set(0));
    }

    /// The scanning functions, with those that the runtime calls. Call it last, as it counts
    /// callers. Unless it `may_copy`, none is copied into its callers.
    pub fn functions(&self, may_copy: bool) -> TokenStream {
        let (skip, token, scan) = (self.skip(), self.token(), self.scan());
        let functions = self.groups.iter().chain(self.apart.iter().flat_map(|mode| &mode.1)).filter_map(|group| {
            let Scan::Function(name, body, size) = &group.scan else { return None };
            let inline = if may_copy && group.calls.get() * size <= COPIES { quote!(inline(always)) } else { quote!(inline(never)) };
            Some(quote! {
                #[#inline]
                pub(super) fn #name(scanner: &mut Scanner, text: &Text, start: usize) -> (u16, usize) { #body }
            })
        });
        quote!(#skip #token #scan #(#functions)*)
    }

    /// `scan` looks for the one terminal that is the scanner's mode.
    fn scan(&self) -> TokenStream {
        let arms = self.apart.iter().map(|(terminal, groups)| {
            let arms = Self::arms(groups.iter());
            quote!(#terminal => match first { #arms _ => (1, start) },)
        });
        quote! {
            #[inline(always)]
            pub(super) fn scan(scanner: &mut Scanner, text: &Text, start: usize) -> (u16, usize) {
                let first = byte(text, start);
                match scanner.mode { #(#arms)* _ => (u16::from(first != 0xFF), start) }
            }
        }
    }

    fn arms<'g>(groups: impl Iterator<Item = &'g Group>) -> TokenStream {
        let arm = |group: &Group| {
            let (pattern, scan) = (bytes::pattern(&group.bytes), group.scan(&quote!()));
            quote!(#pattern => #scan,)
        };
        groups.map(arm).collect_tokens()
    }

    /// `skip` gives the start of the next token, and its first byte. If it is `EARLY`, an action may
    /// still run first, so it stops where it would call a `with` function, and gives [`bytes::UNREAD`].
    fn skip(&self) -> TokenStream {
        let skipping = || self.groups.iter().filter(|group| group.terminals.contains(&SKIP));
        let mut kinds = [0_u8; 256];
        self.after_space.iter().flatten().for_each(|&byte| kinds[usize::from(byte)] = 1);
        skipping().flat_map(|group| &group.bytes).for_each(|&byte| kinds[usize::from(byte)] = 1);
        self.dependent.iter().for_each(|&byte| kinds[usize::from(byte)] = 1);
        // Without comments, a comparison does for the table.
        let may_skip = match kinds.iter().rposition(|&kind| kind != 0) {
            Some(last) if last <= usize::from(b' ') => quote!(quick.1 <= b' '),
            _ => quote!(KINDS[quick.1 as usize] != 0),
        };
        let (kinds, arms) = (Literal::byte_string(&kinds), Self::arms(skipping()));
        let quick = match self.after_space {
            Some(_) => quote!(past_space::<FORESEEN, Text>(text, start)),
            None => quote!((start, byte(text, start))),
        };
        let run = scan::run(&self.blanks, false, self.is_bytes);
        let hooked = skipping().filter(|group| group.is_hooked).map(|group| bytes::pattern(&group.bytes));
        let unread = bytes::UNREAD;
        let later = (!self.dependent.is_empty()).then(|| bytes::pattern(&self.dependent));
        let dependent = later.as_ref().map(|pattern| {
            // After one space, the byte may go on with that.
            let is_past = self
                .after_space
                .as_ref()
                .filter(|onward| onward.iter().any(|byte| self.dependent.contains(byte)));
            let condition = is_past.map(|_| quote!(if quick.0 == start));
            quote!(match quick.1 { #pattern #condition => return (quick.0, #unread), _ => {} })
        });
        let later = later.into_iter();
        let slow = skipping().next().map(|_| {
            quote! {
                const KINDS: &[u8; 256] = #kinds;
                #[inline(never)]
                fn skip_all<const EARLY: bool>(scanner: &mut Scanner, text: &Text, mut start: usize) -> (usize, u8) {
                    loop {
                        let first = byte(text, start);
                        let (terminal, end) = match first {
                            #(#hooked if EARLY => return (start, #unread),)*
                            #(#later => return (start, #unread),)*
                            #arms
                            _ => return (start, first),
                        };
                        if terminal != #SKIP { return (start, first); }
                        start = end;
                        if KINDS[byte(text, start) as usize] == 0 { return (start, byte(text, start)); }
                    }
                }
                // Most often it is a line end and an indentation, which need no saving of registers.
                #[inline(never)]
                fn skip_blanks<const EARLY: bool>(scanner: &mut Scanner, text: &Text, start: usize) -> (usize, u8) {
                    let mut end = start;
                    #run
                    if KINDS[byte(text, end) as usize] == 0 { (end, byte(text, end)) } else { skip_all::<EARLY>(scanner, text, start) }
                }
                if #may_skip {
                    return skip_blanks::<EARLY>(scanner, text, start);
                }
            }
        });
        quote! {
            #[inline(always)]
            pub(super) fn skip<const FORESEEN: bool, const EARLY: bool>(scanner: &mut Scanner, text: &Text, start: usize) -> (usize, u8) {
                let quick = #quick;
                #dependent
                #slow
                quick
            }
        }
    }

    /// `token` gives the next token, for the engines that run on tables.
    fn token(&self) -> TokenStream {
        // A token of one byte is looked up, and any other has the number of its group.
        let mut starts = [0_u16; 256];
        let mut arms = Vec::new();
        let unread = bytes::UNREAD;
        let leave = self
            .needs_parser
            .then(|| quote!(if first == #unread { return Lexeme::new(#UNREAD, start, start); }));
        for group in self.groups.iter().filter(|group| !group.is_given()) {
            let number = match group.known() {
                Some((terminal, 1)) => terminal,
                _ => {
                    let (number, scan) = (SCANNED + arms.len() as u16, group.scan(&quote!()));
                    arms.push(quote!(#number => #scan,));
                    number
                }
            };
            group.bytes.iter().for_each(|&byte| starts[usize::from(byte)] = number);
        }
        quote! {
            #[inline(always)]
            pub(super) fn token(scanner: &mut Scanner, text: &Text, start: usize) -> Lexeme {
                static STARTS: [u16; 256] = [#(#starts),*];
                let (start, first) = skip::<false, false>(scanner, text, start);
                #leave
                let number = STARTS[first as usize];
                let (terminal, end) = if number < #SCANNED { (number, start + 1) } else { match number { #(#arms)* _ => corrupt() } };
                Lexeme::new(terminal, start, end)
            }
        }
    }
}
