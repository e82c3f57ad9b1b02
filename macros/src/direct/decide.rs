//! How a coded state chooses its move: by the next byte if that is enough, or else by the token.

use super::{Builder, Known, Step, branch, refuse};
use crate::flow::Code;
use crate::lexer::{Coded, Group, bytes};
use proc_macro2::TokenStream;
use quote::quote;
use sentential_tables::base::collections::{CollectVec, Map, PushAll, SortedMap, SortedSet};
use sentential_tables::base::ids::{IdVec, StateId, TerminalId};
use sentential_tables::bnf::Symbol;
use sentential_tables::methods::lr::{Action, Lr};
use sentential_tables::pack::SKIP;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Move {
    Act(Action),
    /// Leaves the choice to one of [`Decider::openings`].
    Open(usize),
}

const REFUSE: Move = Move::Act(Action::Error);

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Choices {
    moves: SortedMap<u16, Move>,
    default: Move,
}

impl Choices {
    fn on(&self, terminal: u16) -> Move {
        self.moves.get(&terminal).copied().unwrap_or(self.default)
    }

    /// The move on every token that starts in `group`, if it needs no scan.
    fn on_all(&self, group: &Group) -> Option<Move> {
        let moves: SortedSet<Move> =
            group.terminals.iter().filter(|&&id| id != SKIP).map(|&id| self.on(id)).collect();
        match moves.first() {
            // The function is asked before any move that depends on its token, as on tables.
            _ if group.is_hooked
                && !self.moves.is_empty()
                && moves.iter().any(|&chosen| chosen != REFUSE) =>
            {
                None
            }
            None => Some(self.default),
            Some(Move::Act(Action::Shift(_))) if group.known().is_none() => None,
            Some(&only) => (moves.len() == 1).then_some(only),
        }
    }

    /// Whether a good token of `group` may be scanned here, and yet be left for a later state.
    fn leaves(&self, group: &Group) -> bool {
        let is_left = |&id: &u16| {
            id != SKIP
                && id != TerminalId::UNKNOWN.0 as u16
                && !matches!(self.on(id), REFUSE | Move::Act(Action::Shift(_)))
        };
        self.on_all(group).is_none() && group.terminals.iter().any(is_left)
    }
}

pub struct Decider<'p> {
    pub lexer: &'p Coded,
    /// The choices of each state: as they are, and with the openings shared.
    plain: IdVec<StateId, Choices>,
    states: IdVec<StateId, Choices>,
    /// The ways to start a phrase that several different states offer. Coding each once keeps the
    /// code small, and gives most loops a single entry.
    openings: Vec<Choices>,
    /// For each group, whether the scanner may remember one of its tokens.
    remembered: Vec<bool>,
}

impl<'p> Decider<'p> {
    pub fn new(lr: &Lr, lexer: &'p Coded) -> Self {
        let mut states = lr.table.rows.map(|row| Choices {
            moves: row
                .actions
                .iter()
                .map(|&(terminal, action)| (terminal.0 as u16, Move::Act(action)))
                .collect(),
            default: Move::Act(row.default),
        });
        let plain = states.clone();
        let opens = |chosen: Move| matches!(chosen, Move::Act(Action::Shift(to)) if lr.automaton.states[to].kernel.iter().all(|&item| lr.items.dot(item) == 1));
        let opening = |choices: &Choices| Choices {
            moves: choices
                .moves
                .iter()
                .map(|(&id, &chosen)| (id, chosen))
                .filter(|entry| opens(entry.1))
                .collect(),
            default: REFUSE,
        };
        let mut users: Map<Choices, Vec<Choices>> = Map::new();
        for choices in states.iter() {
            let users = users.get_or_default(opening(choices));
            users.push_all((!users.contains(choices)).then(|| choices.clone()));
        }
        let mut openings = Vec::new();
        for choices in states.iter_mut() {
            let opening = opening(choices);
            if opening.moves.len() < 2 || users[&opening].len() < 2 || opening == *choices {
                continue;
            }
            let shared =
                Move::Open(openings.iter().position(|known| *known == opening).unwrap_or(openings.len()));
            for &terminal in opening.moves.keys() {
                choices.moves.insert(terminal, shared);
            }
            if choices.default == REFUSE {
                choices.default = shared;
            }
            openings.push_all((shared == Move::Open(openings.len())).then_some(opening));
        }
        let remembered =
            lexer.groups.iter().map(|group| states.iter().any(|choices| choices.leaves(group))).collect_vec();
        Self { lexer, plain, states, openings, remembered }
    }

    pub fn choices(&self, state: StateId, shares: bool) -> Choices {
        (if shares { &self.states } else { &self.plain })[state].clone()
    }
}

impl Builder<'_> {
    pub(super) fn peek(&mut self, choices: &Choices, held: &[Symbol], known: &Known) -> Code {
        let mut decided: SortedMap<(Move, usize, Option<usize>), Vec<u8>> = SortedMap::default();
        let (mut arms, names) = (Vec::new(), self.layout.names(held, 0));
        for (at, group) in self
            .decider
            .lexer
            .groups
            .iter()
            .enumerate()
            .filter(|&(at, _)| known.group.is_none_or(|group| group == at))
        {
            let is_fused = |chosen| !choices.moves.is_empty() && self.leads_to_shift(chosen, group, known);
            match choices.on_all(group) {
                Some(chosen) if is_fused(chosen) => {
                    decided.get_or_default((chosen, 0, Some(at))).extend(&group.bytes)
                }
                Some(chosen) if chosen == choices.default && known.group.is_none() => {}
                Some(chosen) => {
                    let length = group.known().filter(|_| matches!(chosen, Move::Act(Action::Shift(_))));
                    decided
                        .get_or_default((chosen, length.map_or(0, |known| known.1), None))
                        .extend(&group.bytes);
                }
                None => {
                    let mut scan = group.scan(&quote!(__tables::));
                    if self.decider.remembered[at] && !group.is_given() {
                        scan = quote!(match scanner.recall(start) { __s::Some(token) => token, __s::None => #scan });
                    }
                    let code = self.jump(
                        Step::Scanned(choices.clone(), held.to_vec()),
                        &known.with(None),
                        &quote!(#names terminal, end,),
                    );
                    arms.push((
                        bytes::pattern(&group.bytes),
                        code.after(quote!(let (terminal, end) = #scan;)),
                    ));
                }
            }
        }
        for ((chosen, length, group), bytes) in decided {
            arms.push((
                bytes::pattern(&bytes),
                self.make(chosen, held, &known.with(group), &quote!(start + #length)),
            ));
        }
        if let Some((_, only)) = arms.pop_if(|_| known.group.is_some()) {
            return only;
        }
        let default = self.make(choices.default, held, known, &quote!());
        if arms.is_empty() {
            return default;
        }
        arms.push((quote!(_), default));
        Code::Match(quote!(first), arms)
    }

    pub(super) fn scanned(&mut self, choices: &Choices, held: &[Symbol], known: &Known) -> Code {
        let groups = || self.decider.lexer.groups.iter();
        let scanned =
            groups().filter(|group| choices.on_all(group).is_none()).flat_map(|group| &group.terminals);
        let cases: Vec<(u32, Move)> =
            scanned.map(|&terminal| (terminal.into(), choices.on(terminal))).collect_vec();
        let leaves = groups().any(|group| choices.leaves(group));
        branch(quote!(terminal), cases, choices.default, |chosen| {
            let code = self.make(chosen, held, known, &quote!(end));
            let is_left = leaves && !matches!(chosen, REFUSE | Move::Act(Action::Shift(_)));
            if is_left { code.after(quote!(scanner.remember(start, terminal, end);)) } else { code }
        })
    }

    /// Whether `chosen` is a reduction after which, by what is known, a token of `group` is shifted.
    fn leads_to_shift(&self, chosen: Move, group: &Group, known: &Known) -> bool {
        let (mut chosen, mut known, bnf) = (chosen, known.clone(), &self.parser.bnf);
        for reductions in 0..8 {
            let Move::Act(Action::Reduce(id)) = chosen else { return reductions > 0 && chosen != REFUSE };
            let (left, length) =
                (Symbol::Nonterminal(bnf.productions[id].left), bnf.productions[id].right.len());
            let Some(target) =
                known.pop(length).and_then(|below| self.lr.automaton.states[below].after(left))
            else {
                break;
            };
            known = self.after(known, target);
            let Some(next) = self.decider.plain[target].on_all(group) else { break };
            chosen = next;
        }
        false
    }

    /// Makes a move. A token that is shifted reaches to `end`.
    fn make(&mut self, chosen: Move, held: &[Symbol], known: &Known, end: &TokenStream) -> Code {
        let (step, kept, more) = match chosen {
            Move::Act(Action::Error | Action::SecondToken(_)) => return refuse(),
            Move::Open(opening) => {
                (Step::Peek(self.decider.openings[opening].clone(), Vec::new()), 0, quote!())
            }
            Move::Act(Action::Reduce(production)) => {
                let kept = held.len().min(self.parser.bnf.productions[production].right.len());
                (Step::Reduce(production, kept), kept, quote!())
            }
            Move::Act(Action::Shift(state)) => {
                let wanted = &self.layout.held[state];
                let extent = self
                    .layout
                    .is_placed(wanted[wanted.len() - 1])
                    .then(|| quote!(__s::Extent { start, end: #end },));
                let gap = self.layout.is_preceded(wanted[wanted.len() - 1]).then(|| quote!(last,));
                (Step::Enter(state), wanted.len() - 1, quote!(#extent #gap #end,))
            }
        };
        let (spilled, kept) = held.split_at(held.len() - kept);
        let names = self.layout.names(kept, spilled.len());
        self.jump(step, known, &quote!(#names #more)).after(self.layout.spill(spilled))
    }
}
