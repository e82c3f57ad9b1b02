//! The COMPASS assembler.
//!
//! It has two passes. `statement` parses each card, `layout` gives the cards their addresses and fills the
//! table of `symbols`, and `encode` evaluates the operands and makes the words.

mod encode;
mod field;
mod layout;
mod statement;
mod symbols;

use sentential_machine::{AssemblyErrors, cards};

use crate::program::Program;

pub(crate) use field::LONGEST_NAME;
pub(crate) use statement::is_operation;

/// Assembles COMPASS, in either letter case.
///
/// Blanks or tabs part the fields of a card. Text in column 1 is a label, or with `*` a comment.
/// `DEF`, with `BSS n` after it, gives `n` words to each name that is used above it and defined
/// nowhere. The last card is `END`, with the address to start at.
///
/// ```
/// let program = sentential_cdc3300::assemble("GO LDA =D-1\n SBJP\n END GO")?;
/// assert_eq!(program.words(), [0o20000002, 0o77620000, 0o77777776]);
/// # Ok::<(), sentential_cdc3300::AssemblyErrors>(())
/// ```
///
/// # Errors
/// All the mistakes in `text`, each with its line.
pub fn assemble(text: &str) -> Result<Program, AssemblyErrors> {
    let cards: Vec<_> = cards(text).filter_map(statement::without_remarks).collect();
    let (program, errors) = encode::encode(text, layout::Layout::of(&cards));
    AssemblyErrors::check(errors).map(|()| program)
}
