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
    /// LR(2).
    Lr2,
}

impl Method {
    /// Every method.
    pub const ALL: [Self; 2] = [Self::Lr, Self::Lalr];

    /// The methods to try when this one has a conflict.
    pub fn stronger(self) -> Vec<Self> {
        match self {
            Self::Lalr => vec![Self::Lr, Self::Lr2],
            Self::Lr => vec![Self::Lr2],
            Self::Lr2 => Vec::new(),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr => "lr",
            Self::Lalr => "lalr",
            Self::Lr2 => "lr(2)",
        })
    }
}
