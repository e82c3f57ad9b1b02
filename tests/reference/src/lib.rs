//! Naive references for Sentential's algorithms, and seeded generators of things to try them on.
//!
//! Each follows its textbook definition and shares no code with the constructor or the runtime, so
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

mod canonical;
mod dressed;
mod ebnf;
mod grammar;
mod method;
mod operator;
mod peg;
mod precedence;
mod prefix;
mod random;
mod rng;
mod shaped;
mod show;
mod strings;
mod tokens;
mod trees;

pub use canonical::{Canonical, Class};
pub use dressed::Dressed;
pub use ebnf::{Ebnf, Expr, Outcome, Part};
pub use grammar::{Grammar, Symbol, letter, rule_name};
pub use method::{Definitions, Method};
pub use operator::Units;
pub use peg::{Match, Peg, Search};
pub use prefix::Refusal;
pub use rng::Rng;
pub use show::Show;
pub use strings::{Text, strings};
pub use tokens::{Kind, Lexeme, TokenSet};
pub use trees::Tree;
