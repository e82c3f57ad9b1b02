//! The grammar on its way from yacc's notation to ours.

use super::remarks::Remarks;
use super::syntax::Counts;
use std::collections::BTreeSet;
use std::fmt;

/// The index of `error` among the symbols.
pub const ERROR: usize = 0;
/// The index of `YYEOF`, which any token with the number 0 is another name for.
pub const END: usize = 2;

/// Symbols are named by their index in `symbols`.
#[derive(Clone, Default)]
pub struct Model<'a> {
    pub symbols: Vec<Symbol<'a>>,
    /// Weakest first.
    pub levels: Vec<Level<'a>>,
    /// In the file's order, which decides between two reductions.
    pub alternatives: Vec<Alternative<'a>>,
    pub starts: Vec<usize>,
    pub expected: Counts,
    /// Remarks for the head of the module.
    pub notes: Vec<String>,
    /// Remarks that go to standard error too, as the parser may not do what Bison's does.
    pub warnings: Vec<String>,
    /// Warnings for standard error alone, each with its place.
    pub placed_warnings: Vec<(&'a str, String)>,
    /// What stands before and after the grammar.
    pub remarks: Remarks<'a>,
    /// Whether the file asks for tables that are stronger than LALR(1).
    pub is_lr1: bool,
    /// What comes before a token's name in C.
    pub token_prefix: &'a str,
    pub lexer: Option<Lexer>,
}

#[derive(Clone, Default)]
pub struct Symbol<'a> {
    /// Its first mention.
    pub written: &'a str,
    /// For a symbol that is made from another, what its name adds to that one's.
    pub suffix: String,
    pub is_token: bool,
    pub is_end: bool,
    /// Its character or alias.
    pub text: Option<String>,
    pub any_case: bool,
    pub description: Option<String>,
    pub level: Option<usize>,
    /// Its `<type>`.
    pub tag: Option<&'a str>,
    /// The code, if it is the empty rule that stands for a mid-rule action.
    pub action: Option<&'a str>,
    /// Whether that action is written in its alternative, and has no rule.
    pub is_in_place: bool,
    pub remarks: Remarks<'a>,
}

impl Symbol<'_> {
    /// The character, if it is written as one.
    pub fn character(&self) -> Option<char> {
        self.text.as_ref().filter(|_| self.written.starts_with('\''))?.chars().next()
    }

    /// Whether it is a token that no text stands for.
    pub fn is_special(&self) -> bool {
        self.is_end || ["error", "YYUNDEF"].contains(&self.written)
    }
}

/// What a flex file gives.
#[derive(Clone)]
pub struct Lexer {
    /// Their names, `main` first.
    pub modes: Vec<String>,
    /// In the order in which they win ties.
    pub rules: Vec<LexRule>,
}

#[derive(Clone)]
pub struct LexRule {
    /// None for skipped text.
    pub token: Option<usize>,
    pub form: Form,
    pub mode: usize,
    pub switch: Option<Switch>,
    /// Which of flex's rules it is from.
    pub origin: usize,
}

/// It is displayed as a Rust string.
#[derive(Clone, PartialEq)]
pub enum Form {
    /// With whether it matches in any case.
    Literal(String, bool),
    Regex(String),
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(text, any_case) => write!(f, "{text:?}{}", if *any_case { "i" } else { "" }),
            Self::Regex(text) => {
                let mut fence = String::new();
                while text.contains(&format!("\"{fence}")) {
                    fence.push('#');
                }
                write!(f, "r{fence}\"{text}\"{fence}")
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Switch {
    Push(usize),
    Pop,
}

impl Switch {
    /// What follows a pattern.
    pub fn text(self, modes: &[String]) -> String {
        if let Self::Push(mode) = self { format!(" push {}", modes[mode]) } else { " pop".to_owned() }
    }
}

#[derive(Clone)]
pub struct Level<'a> {
    pub keyword: &'static str,
    pub members: Vec<usize>,
    pub is_idle: bool,
    pub remarks: Remarks<'a>,
}

#[derive(Clone, Default)]
pub struct Alternative<'a> {
    /// Where it starts.
    pub place: &'a str,
    pub remarks: Remarks<'a>,
    pub left: usize,
    pub right: Vec<usize>,
    /// The token whose level it has in yacc.
    pub precedence: Option<usize>,
    /// Whether that is by `%prec`.
    pub is_explicit: bool,
    pub expected: Counts,
    /// The tokens on which it gives way, in our notation.
    pub yields: BTreeSet<String>,
    pub notes: BTreeSet<&'static str>,
}

impl Model<'_> {
    /// Each rule with the indices of its alternatives, in the order of the output.
    pub fn rules(&self) -> Vec<(usize, Vec<usize>)> {
        let mut rules = vec![Vec::new(); self.symbols.len()];
        self.alternatives.iter().enumerate().for_each(|(at, alternative)| rules[alternative.left].push(at));
        let mut rules: Vec<_> = rules.into_iter().enumerate().filter(|(_, all)| !all.is_empty()).collect();
        // `sentential parse` starts from the first `pub` rule, as yacc does from the first in `%start`.
        rules
            .sort_by_key(|(left, all)| (Some(left) != self.starts.first() || self.starts.len() == 1, all[0]));
        rules
    }

    /// For each symbol, whether an alternative has it.
    pub fn mentioned(&self) -> Vec<bool> {
        let mut mentioned = vec![false; self.symbols.len()];
        self.alternatives
            .iter()
            .flat_map(|alternative| &alternative.right)
            .for_each(|&id| mentioned[id] = true);
        mentioned
    }

    /// For each symbol, whether it derives some text or, without `tokens`, the empty one.
    pub fn deriving(&self, tokens: bool) -> Vec<bool> {
        let Self { symbols, alternatives, .. } = self;
        let mut users = vec![Vec::new(); symbols.len()];
        for (at, alternative) in alternatives.iter().enumerate() {
            alternative.right.iter().for_each(|&id| users[id].push(at));
        }
        let mut missing: Vec<usize> =
            alternatives.iter().map(|alternative| alternative.right.len()).collect();
        let mut open: Vec<usize> = (0..symbols.len()).filter(|&id| tokens && symbols[id].is_token).collect();
        open.extend(alternatives.iter().filter(|found| found.right.is_empty()).map(|found| found.left));
        let mut derives = vec![false; symbols.len()];
        while let Some(id) = open.pop() {
            derives[id] = true;
            for at in std::mem::take(&mut users[id]) {
                missing[at] -= 1;
                open.extend((missing[at] == 0).then_some(alternatives[at].left));
            }
        }
        derives
    }

    /// For each symbol, whether it is one of `roots` or is derived from one.
    pub fn reached(&self, roots: impl IntoIterator<Item = usize>, last_only: bool) -> Vec<bool> {
        let mut below = vec![Vec::new(); self.symbols.len()];
        for Alternative { left, right, .. } in &self.alternatives {
            below[*left].extend(&right[if last_only { right.len().saturating_sub(1) } else { 0 }..]);
        }
        let (mut reached, mut open) = (vec![false; below.len()], Vec::from_iter(roots));
        while let Some(id) = open.pop() {
            reached[id] = true;
            open.append(&mut below[id]);
        }
        reached
    }
}
