//! Naive references for Sentential's algorithms, and seeded generators of things to try them on.
//!
//! Each reference follows its textbook definition and shares no code with the constructor or the runtime, so
//! that a mistake in one shows as a difference from the other.
//!
//! | question | reference |
//! |---|---|
//! | Is a grammar LR(k), or LALR(k)? | [`Canonical`] |
//! | Does it fit some other method? | [`Definitions`] |
//! | Which trees has a string? | [`Grammar::trees`] |
//! | Where does a string go wrong, and what could come there? | [`Grammar::refusal`] |
//! | What must a generated parser give for a text? | [`Ebnf::outcome`] |
//! | What must a top-down parser give for a text? | [`Peg::search`] |
//! | Which tokens has a text? | [`TokenSet::scan`] |
//!
//! [`harness`] has the test code that several packages share.

// Each module uses only those above it.

// Random numbers, and printing of values.
mod base;

// Plain grammars: their strings, trees and viable prefixes.
mod grammar;

// Which parsing methods a grammar fits.
mod methods;

// Grammars with repeats and actions.
mod ebnf;

// Grammars with ordered choice.
mod peg;

// Lexers.
mod tokens;

// Helpers that run real parsers and programs.
pub mod harness;

pub use base::lcg::Random;
pub use base::rng::Rng;
pub use base::show::Show;
pub use ebnf::{Ebnf, Expr, Outcome, Part};
pub use grammar::earley::Refusal;
pub use grammar::strings::{Text, strings};
pub use grammar::trees::Tree;
pub use grammar::{Grammar, Symbol, letter, rule_name};
pub use methods::annotated::Annotated;
pub use methods::canonical::{Canonical, Class};
pub use methods::operator::Units;
pub use methods::{Definitions, Method};
pub use peg::{Match, Peg, Search};
pub use tokens::{Kind, Lexeme, TokenSet};
