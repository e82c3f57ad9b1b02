//! The parsers that Sentential is measured against. They are a crate apart, so that a change to
//! Sentential does not rebuild them.

/// Declares the modules that lalrpop generates from the grammars in a directory.
macro_rules! generated {
    ($directory:literal: $($module:ident),*) => {$(
        lalrpop_util::lalrpop_mod!(
            #[allow(clippy::all, unreachable_patterns)]
            $module,
            concat!("/", $directory, "/", stringify!($module), ".rs")
        );
    )*};
}

// What several peers share, and so declared before them.
mod names;

pub mod hand;
pub mod lalrpop;
pub mod lalrpop_logos;
pub mod peg;
pub mod pest;
pub mod winnow;
