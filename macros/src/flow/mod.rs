//! Writes a graph of jumps as Rust's labelled blocks and loops (Ramsey, 2022).
//!
//! The automata are graphs, and Rust has no `goto`. A jump forward becomes a `break` out of a block that
//! ends just before its target, and a jump back becomes a `continue`:
//!
//! ```text
//! A → B, C      A; 'c: { if … { break 'c } B; }
//! B → C         'l: loop { C; if … { continue 'l } return }
//! C → C, exit
//! ```

mod loops;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use sentential_constructor::rust::generics::lifetime;
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::ids::{Id, IdVec};
use sentential_tables::ids;

/// How deeply the result may nest. rustc's parser recurses on it.
const NESTING: usize = 250;

ids! {
    /// A block of a [`Flow`].
    BlockId;
}

/// Code that ends by jumping, or by leaving the function.
#[derive(Clone)]
pub enum Code {
    /// Goes to a block, with the value for its pattern.
    Jump(BlockId, TokenStream),
    /// Runs statements, and goes on.
    Then(TokenStream, Box<Code>),
    /// Branches on a value.
    Match(TokenStream, Vec<(TokenStream, Code)>),
    /// An expression that does not return.
    Exit(TokenStream),
}

impl Code {
    /// This code after `statements`.
    pub fn after(self, statements: TokenStream) -> Self {
        Self::Then(statements, Box::new(self))
    }

    fn jumps(&mut self, f: &mut impl FnMut(&mut BlockId, &mut TokenStream)) {
        match self {
            Self::Jump(target, value) => f(target, value),
            Self::Then(_, rest) => rest.jumps(f),
            Self::Match(_, arms) => arms.iter_mut().for_each(|(_, code)| code.jumps(f)),
            Self::Exit(_) => {}
        }
    }
}

/// A target of jumps.
pub struct Block {
    /// Binds the value that a jump brings.
    pub pattern: TokenStream,
    /// What runs then.
    pub code: Code,
}

/// A function's body. It starts at the first block, to which nothing jumps.
#[derive(Default)]
pub struct Flow {
    /// The blocks.
    pub blocks: IdVec<BlockId, Block>,
}

impl Flow {
    /// The blocks that each block jumps to, once for each jump.
    fn edges(&mut self) -> Vec<Vec<u32>> {
        let targets = |block: &mut Block| {
            let mut targets = Vec::new();
            block.code.jumps(&mut |target, _| targets.push(target.0));
            targets
        };
        self.blocks.iter_mut().map(targets).collect_vec()
    }

    /// The body as Rust, unless it would nest too deeply.
    pub fn write(mut self) -> Option<TokenStream> {
        let types = loops::give_each_one_entry(&mut self);
        let shape = Shape::new(&self.edges())?;
        let body = Writer { flow: &self, shape }.tree(BlockId(0), &quote!(()));
        Some(quote!(#types #body))
    }
}

/// What the graph's order and dominators say of each block.
struct Shape {
    /// The position in reverse postorder.
    rank: Vec<usize>,
    /// Whether a later block jumps back to it.
    is_loop: Vec<bool>,
    /// How many jumps come from earlier blocks.
    arrivals: Vec<usize>,
    /// The blocks with several arrivals whose nearest dominator it is, in order.
    merges: Vec<Vec<BlockId>>,
}

impl Shape {
    fn new(edges: &[Vec<u32>]) -> Option<Self> {
        let count = edges.len();
        let (mut order, mut seen, mut open) = (Vec::new(), vec![false; count], vec![(0, 0)]);
        while let Some((block, next)) = open.pop() {
            let Some(&target) = edges[block].get(next) else {
                order.push(block);
                continue;
            };
            open.push((block, next + 1));
            if !std::mem::replace(&mut seen[target as usize], true) {
                open.push((target as usize, 0));
            }
        }
        order.reverse();
        let mut rank = vec![0; count];
        order.iter().enumerate().for_each(|(at, &block)| rank[block] = at);
        let (mut is_loop, mut arrivals, mut dominator) = (vec![false; count], vec![0; count], vec![0; count]);
        let mut merges = vec![Vec::new(); count];
        for &block in &order {
            if arrivals[block] > 1 {
                merges[dominator[block]].push(BlockId::new(block));
            }
            for target in edges[block].iter().map(|&target| target as usize) {
                if rank[target] <= rank[block] {
                    is_loop[target] = true;
                    continue;
                }
                let (mut one, mut other) =
                    (block, if arrivals[target] == 0 { block } else { dominator[target] });
                while one != other {
                    let later = if rank[one] > rank[other] { &mut one } else { &mut other };
                    *later = dominator[*later];
                }
                (dominator[target], arrivals[target]) = (one, arrivals[target] + 1);
            }
        }
        let mut depth = vec![0; count];
        for &block in &order[1..] {
            let around = merges[dominator[block]].iter().rev().take_while(|merge| merge.index() != block);
            depth[block] = depth[dominator[block]] + 1 + around.count();
        }
        depth.iter().all(|&depth| depth <= NESTING).then_some(Self { rank, is_loop, arrivals, merges })
    }
}

struct Writer<'f> {
    flow: &'f Flow,
    shape: Shape,
}

fn label(kind: &str, block: BlockId) -> TokenStream {
    lifetime(format_ident!("{kind}{}", block.0))
}

impl Writer<'_> {
    /// The statements of `block`, which gets `value`, and of all that it dominates.
    fn tree(&self, block: BlockId, value: &TokenStream) -> TokenStream {
        let (is_loop, carried) = (self.shape.is_loop[block.index()], format_ident!("carried{}", block.0));
        let Block { pattern, code } = &self.flow.blocks[block];
        let (taken, code) = (if is_loop { quote!(#carried) } else { value.clone() }, self.code(block, code));
        let mut body = quote!(let #pattern = #taken; #code);
        for &merge in &self.shape.merges[block.index()] {
            let (label, rest) = (label("to", merge), self.tree(merge, &quote!(brought)));
            body = quote!(let brought = #label: { #body }; #rest);
        }
        let label = label("again", block);
        if is_loop { quote!(let mut #carried = #value; #label: loop { #body }) } else { body }
    }

    fn code(&self, from: BlockId, code: &Code) -> TokenStream {
        match code {
            Code::Exit(code) => code.clone(),
            Code::Then(statements, rest) => {
                let rest = self.code(from, rest);
                quote!(#statements #rest)
            }
            Code::Match(value, arms) => {
                let (patterns, codes) =
                    (arms.iter().map(|arm| &arm.0), arms.iter().map(|arm| self.code(from, &arm.1)));
                quote!(match #value { #(#patterns => { #codes })* })
            }
            &Code::Jump(to, ref value) if self.shape.rank[to.index()] <= self.shape.rank[from.index()] => {
                let (label, carried) = (label("again", to), format_ident!("carried{}", to.0));
                quote!(#carried = #value; continue #label)
            }
            &Code::Jump(to, ref value) if self.shape.arrivals[to.index()] > 1 => {
                let label = label("to", to);
                quote!(break #label #value)
            }
            Code::Jump(to, value) => self.tree(*to, value),
        }
    }
}
