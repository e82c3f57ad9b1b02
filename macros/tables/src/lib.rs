//! Builds the lexer and the parse tables of a grammar, and explains its conflicts.
//!
//! **This crate is internal to Sentential.** Any release may change it; depend on `sentential`.
//!
//! It works on plain data, and knows nothing of Rust's tokens. So any front end
//! that can fill a [`Grammar`](grammar::Grammar) can use it.
//!
//! ```text
//!           ┌─ lexer::build ───────────────────────────────────► Lexer ─┐
//! Grammar ──┤                                                           ├─► Parser ─ pack ─► bytes
//!           └─ bnf::lower ─► Bnf ─ methods::Attempt ─┬─ fits ─► Engine ─┘
//!                                                    └─ explain ─► errors, with examples and fixes
//! ```
//!
//! | word | meaning |
//! |---|---|
//! | rule, alternative | what the user writes, in EBNF |
//! | site | one occurrence of a symbol in an alternative |
//! | nonterminal, production | what lowering makes of rules; an alternative can give several productions |
//! | helper | a nonterminal that lowering adds for a repeat, an option, a group or a mid-rule action |
//! | terminal | a kind of token that the parser tells apart |
//! | lexer rule | a literal or a pattern, with the terminal that it yields |
//! | entry point | a `pub` rule; a grammar can have several start symbols |
//! | level | one line of `left`, `right`, `nonassoc` or `precedence` |
//! | method, engine | how tables are built; the kind of tables that results |
//!
//! A procedural macro runs unoptimised. Hence some inner loops walk slices by hand.

// Each module uses only those above it.
pub mod base;

pub mod grammar;

pub mod bnf;

pub mod lexer;

pub mod methods;

pub mod explain;

pub mod parser;

pub mod pack;
