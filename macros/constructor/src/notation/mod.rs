//! Reads the tokens inside `grammar! { }` into a syntax tree.
//!
//! A mistake costs only the item that it is in: reading goes on at the next one, and what is
//! known of the broken item is kept, so that its users cause no further errors.

mod actions;
mod code;
pub mod conditions;
mod cursor;
mod directives;
mod extensions;
mod external;
mod header;
mod items;
mod lexical;
mod outline;
pub mod parts;
mod rules;
mod shorthand;
mod tree;
mod type_limits;

pub use actions::{ActionBody, Item, Routine, Verb};
pub use code::{Comparison, Destination, Instruction};
pub use extensions::Extension;
pub use external::{Extern, ExternToken};
pub use lexical::{Fragment, Guard, Lexical, Lexing, Pattern};
pub use tree::*;

use crate::diagnostic::{Diagnostic, Report};
use proc_macro2::TokenStream;

/// Reads a whole grammar, whose [`conditions`] are settled and whose [`parts`] are joined.
pub fn read(tokens: TokenStream, report: &mut Report) -> Notation {
    let mut cursor = outline::open(tokens);
    let mut notation = Notation::default();
    header::read(&mut cursor, &mut notation, report);
    read_items(&mut cursor, &mut notation, report);
    extensions::merge(&mut notation, report);
    shorthand::write_out(&mut notation);
    notation
}

fn read_items(cursor: &mut cursor::Cursor, notation: &mut Notation, report: &mut Report) {
    while !cursor.is_empty() {
        let start = cursor.position();
        if let Err(mistake) = items::read(cursor, notation, report) {
            recover(cursor, start, mistake, notation, report);
        }
    }
}

/// Reports `mistake`, and moves past the broken item that began at `start`.
fn recover(
    cursor: &mut cursor::Cursor,
    start: usize,
    mistake: Diagnostic,
    notation: &mut Notation,
    report: &mut Report,
) {
    report.push(mistake);
    notation.damaged = true;
    cursor.skip_item(start);
    notation.unread.extend(cursor.names_since(start));
}
