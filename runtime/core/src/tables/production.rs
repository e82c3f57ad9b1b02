//! What the engines know of a production. Its right side is on the stack when they ask.

use crate::base::{Nonterminal, ProductionId};
use sentential_format::Flag;

#[derive(Clone, Copy)]
pub(crate) struct Production {
    pub id: ProductionId,
    pub left: Nonterminal,
    pub length: usize,
    flags: u16,
    /// How many symbols, from the top of the stack, make the span of a failed action.
    pub blamed: usize,
}

impl Production {
    #[inline(always)]
    pub(super) fn decode(id: ProductionId, record: [u8; 8]) -> Self {
        let record = u64::from_le_bytes(record);
        let field = |at: u32| (record >> (16 * at)) as u16;
        Self {
            id,
            left: Nonterminal(field(0)),
            length: field(1).into(),
            flags: field(2),
            blamed: field(3).into(),
        }
    }

    #[inline(always)]
    pub fn has(self, flag: Flag) -> bool {
        self.flags & flag as u16 != 0
    }
}
