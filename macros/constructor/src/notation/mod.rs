//! Reads the tokens inside `grammar! { }` into a syntax tree.
//!
//! A mistake costs only the item that it is in: reading goes on at the next one, and what is
//! known of the broken item is kept, so that its users cause no further errors.

mod actions;
mod code;
mod cursor;
mod directives;
mod external;
mod header;
mod items;
mod lexical;
mod rules;
mod shorthand;
mod tree;
mod type_limits;

pub use actions::{ActionBody, Item, Routine, Verb};
pub use code::{Comparison, Destination, Instruction};
pub use external::{Extern, ExternToken};
pub use lexical::{Fragment, Guard, Lexical, Lexing, Pattern};
pub use tree::*;

use crate::diagnostic::{Diagnostic, Report};
use proc_macro2::{Span, TokenStream};

/// Reads a whole grammar.
pub fn read(tokens: TokenStream, report: &mut Report) -> Notation {
    let mut cursor = cursor::Cursor::new(tokens, Span::call_site(), "the end of the grammar");
    let mut notation = Notation::default();
    header::read(&mut cursor, &mut notation, report);
    while !cursor.is_empty() {
        let start = cursor.position();
        if let Err(mistake) = items::read(&mut cursor, &mut notation, report) {
            recover(&mut cursor, start, mistake, &mut notation, report);
        }
    }
    shorthand::write_out(&mut notation);
    notation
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
