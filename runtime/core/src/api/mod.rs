//! The calls that users make. Each joins a source, an engine and a sink.
//!
//! ```text
//!            first error     all errors          tree
//! text       parse           recover             tree
//! its start  parse_prefix
//! tokens     parse_tokens    recover_tokens      tree_tokens
//! pieces     push            push_recovering     push_recovering
//! ```

mod given;
mod parse;
mod parser;
mod prefix;
mod push;
mod recover;
mod relations;
pub mod syntax_machine;
mod tokens;

pub use given::{External, Never, NoText, Payloads};
pub use parser::{Parser, parser};
pub use push::{Push, Recovering};
pub use recover::Recovered;
pub use relations::Relations;
pub use tokens::Tokens;
