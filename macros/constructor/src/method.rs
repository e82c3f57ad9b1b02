//! The parsing methods.

use std::fmt;

/// What `method …;` can name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// LALR(1), with states split where LR(1) needs it.
    #[default]
    Lr,
    /// LALR(1).
    Lalr,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 2] = [Self::Lr, Self::Lalr];
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr => "lr",
            Self::Lalr => "lalr",
        })
    }
}
