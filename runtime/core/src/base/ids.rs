//! The numbers of a grammar's parts. Generated code and the packed tables hold them as plain `u16`.
//!
//! ```text
//! Symbol        0    1        2    3   |  4       5     6
//! Terminal      END  UNKNOWN  "+"  ID  |
//! Nonterminal                          |  0       1     2
//!                                         start   sum   term      Entry 0 is `start = sum`
//! ```

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $name(pub u16);

        impl From<$name> for usize {
            #[inline(always)]
            fn from(id: $name) -> Self {
                id.0.into()
            }
        }
    )*};
}

ids! {
    /// A kind of token.
    Terminal,
    /// A rule, or a helper that stands for a part of one.
    Nonterminal,
    /// A terminal or a nonterminal.
    Symbol,
    /// A state of an LR parser; or under precedence, the symbol that the relations see.
    State,
    /// One alternative of a nonterminal.
    ProductionId,
    /// A `pub` rule. A nonterminal, a production and an LR start state have its number.
    Entry,
}

impl Terminal {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// A character that starts no token.
    pub const UNKNOWN: Self = Self(1);

    #[inline(always)]
    pub fn symbol(self) -> Symbol {
        Symbol(self.0)
    }
}

impl Entry {
    #[inline(always)]
    pub fn nonterminal(self) -> Nonterminal {
        Nonterminal(self.0)
    }

    /// The production whose reduction accepts the input.
    #[inline(always)]
    pub fn production(self) -> ProductionId {
        ProductionId(self.0)
    }
}
