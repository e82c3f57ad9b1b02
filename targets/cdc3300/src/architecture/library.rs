//! The routines that a program may import with `EXT` and call with `RTJ`.

use super::word::{Address, MEMORY_WORDS};

/// FIN, FOUT and ENDOUT are those that Rucker (1973) calls. The others are this crate's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routine {
    ReadFloat,
    WriteFloat,
    EndOutput,
    ReadInteger,
    WriteInteger,
    ToFloat,
    ToInteger,
}

/// In the order of their addresses.
pub(crate) const ROUTINES: [(&str, Routine); 7] = [
    ("FIN", Routine::ReadFloat),
    ("FOUT", Routine::WriteFloat),
    ("ENDOUT", Routine::EndOutput),
    ("IIN", Routine::ReadInteger),
    ("IOUT", Routine::WriteInteger),
    ("FLOAT", Routine::ToFloat),
    ("IFIX", Routine::ToInteger),
];

/// The library has the top of memory, and a program all below it. No routine is at 77777, which
/// is what `**` assembles to.
pub(crate) const LIBRARY_START: usize = MEMORY_WORDS - 8;

pub(crate) fn address_of(name: &str) -> Option<Address> {
    ROUTINES.iter().position(|&(known, _)| known == name).map(|n| Address::from_index(LIBRARY_START + n))
}

pub(crate) fn routine_at(address: Address) -> Option<(&'static str, Routine)> {
    ROUTINES.get(address.index().checked_sub(LIBRARY_START)?).copied()
}
