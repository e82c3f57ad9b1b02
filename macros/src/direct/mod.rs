//! The direct-coded parser: LR states as control flow, with the lexer fused in.
//!
//! The function keeps `start` and `first`, the position and first byte of the next token; `last`,
//! the end of the token before; and `depth`, the number of symbols on the stack. Only a state with
//! a goto is written to `states`. It makes the same moves as the tables, but on bad input just
//! stops, and leaves it to them to say why.

mod decide;
mod known;
mod layout;
mod reading;
mod reduce;
mod spacing;

use crate::actions::signature::Signature;
use crate::actions::values::{entry_types, stack};
use crate::flow::{Block, BlockId, Code, Flow};
use crate::lexer::Coded;
use crate::lexer::bytes::{END, OWED, UNREAD, UNREAD_OWING};
use decide::{Choices, Decider};
use known::Known;
use layout::Layout;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use sentential_constructor::Parser;
use sentential_tables::base::collections::{CollectVec, Map, PushAll, SortedMap};
use sentential_tables::base::graph;
use sentential_tables::base::ids::{Id, IdVec, NonterminalId, ProductionId, StateId, TypeId};
use sentential_tables::bnf::Symbol;
use sentential_tables::methods::lr::{Lr, Row, State};

/// A grammar with more states runs on tables, unless it asks for code.
const STATES: usize = 400;
/// See [`is_large`].
const LARGE: usize = 500;
/// How many states with gotos a block may know, the most first, and how many blocks that may take.
const KNOWLEDGE: [usize; 2] = [4, 0];
const KNOWING_BLOCKS: usize = 700;
/// The depth that needs no allocation.
const SHALLOW: usize = 128;

/// What a block does. Equal steps share one block.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Step {
    Start,
    /// Pushes a state, after a shift or a goto.
    Enter(StateId),
    /// Branches on the next token's first byte, holding some symbols.
    Peek(Choices, Vec<Symbol>),
    /// Branches on the terminal, once it is scanned.
    Scanned(Choices, Vec<Symbol>),
    /// Reduces, holding that many symbols of the right side.
    Reduce(ProductionId, usize),
    /// Branches on the state below a nonterminal.
    Goto(NonterminalId),
}

struct Builder<'p> {
    parser: &'p Parser,
    lr: &'p Lr,
    layout: Layout<'p>,
    decider: Decider<'p>,
    /// What is written to `states` for each state. States with equal gotos are alike there.
    codes: Vec<u32>,
    /// The states before whose next token there is seldom a space.
    tight: IdVec<StateId, bool>,
    /// See [`supplies_line_end`](sentential_tables::parser::Parser::supplies_line_end).
    supplies: Vec<Vec<bool>>,
    /// Where the `Translation` is among the parameters.
    translation: proc_macro2::Literal,
    /// How many states with gotos a block may know.
    reach: usize,
    steps: Vec<(Step, Known)>,
    blocks: Map<(Step, Known), BlockId>,
}

/// Whether the parser is small enough to be code.
pub fn pays(parser: &Parser) -> bool {
    parser.engine.lr().is_some_and(|lr| lr.automaton.states.len() <= STATES)
}

/// Whether the states times the types of values come to so much that the code must call its scans
/// and keep its variables in memory. Otherwise it would take minutes to optimise.
pub fn is_large(parser: &Parser, stacks: &[TypeId]) -> bool {
    parser.engine.lr().is_some_and(|lr| lr.automaton.states.len() * stacks.len().max(1) > LARGE)
}

/// The function `__run`, if the parser can be code.
pub fn function(
    parser: &Parser,
    lexer: &Coded,
    signature: &Signature,
    stacks: &[TypeId],
) -> Option<TokenStream> {
    let lr = parser.engine.lr()?;
    let states = &lr.automaton.states;
    if !lr.table.second_token_rows.is_empty() {
        return None;
    }
    let codes = graph::classify(states.iter().map(|state| &state.gotos));
    let code = if codes.iter().all(|&code| code < 256) { quote!(0_u8) } else { quote!(0_u16) };
    let (layout, decider) = (Layout::new(parser, lr), Decider::new(lr, lexer));
    let mut builder = Builder {
        parser,
        lr,
        layout,
        decider,
        codes,
        supplies: parser.supplies_line_end(),
        tight: spacing::tight_states(parser, lr, lexer),
        translation: proc_macro2::Literal::usize_unsuffixed(signature.types.len()),
        reach: 0,
        steps: Vec::new(),
        blocks: Map::new(),
    };
    let body = KNOWLEDGE.into_iter().find_map(|reach| builder.body(reach))?;
    let types = &parser.grammar.types;
    let results = entry_types(parser).into_iter().map(|ty| signature.aliases.value(types.tokens(ty)));
    let rooms: Vec<_> = stacks.iter().map(|ty| format_ident!("room{}", ty.0)).collect_vec();
    let names: Vec<_> = stacks.iter().map(|&ty| stack(ty)).collect_vec();
    let stored = stacks.iter().map(|&ty| types.tokens(ty));
    let pin = is_large(parser, stacks).then(|| {
        quote!(__s::black_box((#(&mut #names,)* &mut extents, &mut gaps, &mut depth, &mut states, &mut deep));)
    });
    let (input, tuple) = (&signature.own_input, signature.parameters());
    let failure = if parser.grammar.hooks.is_empty() && !lexer.needs_parser {
        quote!(failure)
    } else {
        quote!(__s::hand_over(scanner, failure))
    };
    let is_early = lexer.skips_by_hook();
    let token = parser.grammar.has_controls.then(|| quote!(let mut token = __s::Extent::at(last);));
    let read = lexer.needs_parser.then(|| builder.read_function(signature, &code));
    let shallow = SHALLOW.min(parser.depth.saturating_add(1));
    Some(quote! {
        #read
        fn __run #input(entry: __s::u16, text: &'input <Self as __s::Reads>::Input, mut parameters: #tuple)
            -> __s::Result<(#(__s::Option<#results>,)*), __s::Failure>
        {
            let (parameters, scanner) = (&mut parameters, &mut __s::Scanner::new(&__tables::TABLES));
            #(let mut #rooms = __s::Room::empty(); let mut #names = __s::Stack::<#stored>::new(&mut #rooms);)*
            let mut room = __s::Room::empty();
            let mut extents = __s::Stack::<__s::Extent>::new(&mut room);
            let mut room = __s::Room::empty();
            let mut gaps = __s::Stack::<__s::usize>::new(&mut room);
            let mut shallow = [#code; #shallow];
            let mut deep = __s::Vec::new();
            let mut states = shallow.as_mut_slice();
            let (mut depth, mut survived, mut last) = (0_usize, 0_usize, __s::start(text));
            let (mut start, mut first) = __tables::skip::<true, #is_early>(scanner, text, last);
            #token
            #pin
            let failure = 'fail: { #body };
            __s::Err(#failure)
        }
    })
}

fn refuse() -> Code {
    Code::Exit(quote!(break 'fail __s::Failure::Input))
}

/// A branch on `value` with one arm for each target. `default` takes the rest.
fn branch<T: Ord>(
    value: TokenStream,
    cases: impl IntoIterator<Item = (u32, T)>,
    default: T,
    mut code: impl FnMut(T) -> Code,
) -> Code {
    let mut by_target: SortedMap<T, Vec<u32>> = SortedMap::default();
    for (number, target) in cases.into_iter().filter(|case| case.1 != default) {
        let numbers = by_target.get_or_default(target);
        numbers.push_all((!numbers.contains(&number)).then_some(number));
    }
    if by_target.is_empty() {
        return code(default);
    }
    let pattern = |numbers: Vec<u32>| {
        let numbers = numbers.into_iter().map(Literal::u32_unsuffixed);
        quote!(#(#numbers)|*)
    };
    let mut arms: Vec<_> =
        by_target.into_iter().map(|(target, numbers)| (pattern(numbers), code(target))).collect_vec();
    arms.push((quote!(_), code(default)));
    Code::Match(value, arms)
}

impl Builder<'_> {
    /// The code of all states, unless what they know makes it too long.
    fn body(&mut self, reach: usize) -> Option<TokenStream> {
        (self.reach, self.steps) = (reach, vec![(Step::Start, Known::default())]);
        self.blocks = Map::new();
        self.decider.lexer.forget_calls();
        let mut flow = Flow::default();
        while let Some((step, known)) = self.steps.get(flow.blocks.len()).cloned() {
            flow.blocks.push(self.block(step, known));
            if reach > 0 && self.steps.len() > KNOWING_BLOCKS {
                return None;
            }
        }
        flow.write()
    }

    fn jump(&mut self, step: Step, known: &Known, values: &TokenStream) -> Code {
        let block = *self.blocks.get_or_insert_with((step, known.clone()), |step| {
            self.steps.push(step.clone());
            BlockId::new(self.steps.len() - 1)
        });
        Code::Jump(block, quote!((#values)))
    }

    fn block(&mut self, step: Step, known: Known) -> Block {
        let (names, code) = match step {
            Step::Start => {
                let entries = (0..self.parser.bnf.entries as u32).map(|entry| (entry, StateId(entry)));
                let enter = |state| self.jump(Step::Enter(state), &known, &quote!());
                (quote!(), branch(quote!(entry), entries, StateId(0), enter))
            }
            Step::Enter(state) => self.enter(state, known),
            Step::Peek(choices, held) => (self.layout.names(&held, 0), self.peek(&choices, &held, &known)),
            Step::Scanned(choices, held) => {
                let names = self.layout.names(&held, 0);
                (quote!(#names terminal, end,), self.scanned(&choices, &held, &known))
            }
            Step::Reduce(production, held) => self.reduce(production, held, known),
            Step::Goto(left) => self.goto(left, &known),
        };
        Block { pattern: quote!((#names)), code }
    }

    fn enter(&mut self, id: StateId, known: Known) -> (TokenStream, Code) {
        let (state, mut held) = (&self.lr.automaton.states[id], self.layout.held[id].clone());
        let mut names = self.layout.names(&held, 0);
        let mut statements = match self.layout.before(id).last() {
            None => self.finish_reading(id),
            Some(&Symbol::Nonterminal(left)) => {
                let reduces_early = |row: &Row| {
                    row.only_reduction().is_some_and(|id| self.parser.bnf.productions[id].left == left)
                };
                let is_control = self.parser.bnf.is_conditional(left);
                let read = (known.group.is_none()
                    && (is_control || self.lr.table.rows.iter().any(reduces_early)))
                .then(|| self.finish_reading(id));
                quote!(depth += 1; #read)
            }
            Some(&Symbol::Terminal(terminal)) => {
                names.extend(quote!(end,));
                let (grammar, field) = (&self.parser.grammar, &self.translation);
                let is_literal = !grammar.class_tokens().any(|class| class == terminal);
                let is_foreseen = is_literal || self.tight[id];
                let is_noted = grammar.reads_last_token && !is_literal;
                let note = is_noted.then(|| quote!(parameters.#field.saw(&text[start..end]);));
                let supplies: Vec<bool> =
                    self.supplies.iter().map(|after| after[terminal.index()]).collect_vec();
                let is_early =
                    self.decider.lexer.skips_by_hook() && self.lr.table.rows[id].only_reduction().is_some();
                let owe = supplies.contains(&true).then(|| {
                    let is_owed = quote!([#(#supplies),*][entry as __s::usize]);
                    let later = (is_early || self.decider.lexer.needs_parser)
                        .then(|| quote!(else if first == #UNREAD && #is_owed { first = #UNREAD_OWING; }));
                    quote!(if first == #END && #is_owed { first = #OWED; } #later)
                });
                let token =
                    self.parser.grammar.has_controls.then(|| quote!(token = __s::Extent { start, end };));
                let read = self.decider.lexer.needs_parser.then(|| self.finish_reading(id));
                quote!(#note #token depth += 1; last = end; (start, first) = __tables::skip::<#is_foreseen, #is_early>(scanner, text, end); #owe #read)
            }
        };
        if !state.gotos.is_empty() {
            let (code, limit) = (Literal::u32_unsuffixed(self.codes[id.index()]), self.parser.depth);
            statements.extend(quote! {
                if let __s::Some(top) = states.get_mut(depth) {
                    *top = #code;
                } else {
                    let __s::Some(bigger) = __s::grow(states, depth, #code, #limit) else { break 'fail __s::Failure::Input };
                    deep = bigger;
                    states = deep.as_mut_slice();
                }
            });
            // With nothing held, states that choose alike share their code.
            if state
                .reductions
                .iter()
                .all(|&production| self.parser.bnf.productions[production].right.is_empty())
            {
                statements.extend(self.layout.spill(&std::mem::take(&mut held)));
            }
        }
        let values = self.layout.names(&held, 0);
        let known = self.after(known, id);
        (
            names,
            self.jump(Step::Peek(self.decider.choices(id, known.is_empty()), held), &known, &values)
                .after(statements),
        )
    }

    /// What is known once `state` is pushed.
    fn after(&self, mut known: Known, state: StateId) -> Known {
        let open = (!self.lr.automaton.states[state].gotos.is_empty()).then(|| self.alike(state));
        known.push(open, known::is_nested(&self.parser.bnf, self.lr, state), self.reach);
        known
    }

    /// The first state that has the gotos of `state`.
    fn alike(&self, state: StateId) -> StateId {
        StateId::new(self.codes.iter().position(|&code| code == self.codes[state.index()]).unwrap_or(0))
    }

    fn goto(&mut self, left: NonterminalId, known: &Known) -> (TokenStream, Code) {
        let symbol = Symbol::Nonterminal(left);
        let names = if self.layout.is_resident(left) { quote!() } else { self.layout.names(&[symbol], 0) };
        // Each target, with the state below it if that is to be known.
        let case = |(id, state): (StateId, &State)| {
            Some((self.codes[id.index()], (state.after(symbol)?, (self.reach > 0).then(|| self.alike(id)))))
        };
        let cases: Vec<_> = self.lr.automaton.states.entries().filter_map(case).collect_vec();
        let default = graph::commonest(cases.iter().map(|case| case.1)).unwrap_or_default();
        let code = branch(quote!(states[depth]), cases, default, |(target, below)| {
            self.jump(Step::Enter(target), below.map(Known::top).as_ref().unwrap_or(known), &names)
        });
        (names, code)
    }
}
