//! The syntax machine of Kadwa (1969), for programs written by hand, with his assembler, his editor
//! and his trace. The same machine runs the grammars that have `method top_down;`.
//!
//! ```
//! use sentential::syntax_machine::{Machine, Program};
//!
//! let program = Program::from_text(
//!     "CALL SUM; STOP
//!      SUM: ALPHA; FALSE OUT; COPY
//!      MORE: CALL; MATCH +; FALSE DONE; COPY; ALPHA; FALSE DONE; COPY; EDIT X; EDIT C; EDIT C
//!      DONE: RETURN; FLAG MORE; EDIT W
//!      OUT: RETURN",
//! )?;
//! let outcome = Machine::new(&program).run_characters("A+B+C")?;
//! assert!(outcome.is_accepted);
//! assert_eq!(outcome.edit()?, ["AB+C+"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Operations
//!
//! The machine has a flag, which starts true, and a stack of calls. To *go back* is to put the input
//! and the output as they were at the latest call.
//!
//! | operation | effect |
//! |---|---|
//! | `MATCH s`, `DIGIT`, `ALPHA` | the flag tells whether `s`, a digit or a letter is next; if so, it is read |
//! | `NEXT` | reads any symbol, and makes the flag true |
//! | `CALL l` | calls `l`, with a true flag and no markers |
//! | `CALL` | the same, but the run goes on in line, as it does at the `RETURN` that ends this call |
//! | `RETURN` | ends a call, and goes back if the flag is false |
//! | `NOT` | goes back, ends a call in line, inverts the flag, and reads a symbol if it is now true |
//! | `TRUE l` | jumps if the flag is true; otherwise makes it so, goes back and clears the markers |
//! | `FLAG l` | jumps if the flag is true; otherwise makes it so |
//! | `FALSE l`, `BRANCH l` | jumps if the flag is false; jumps always |
//! | `PRINT s`, `COPY`, `NULL` | outputs `s`, the symbol before the unread input, or an empty symbol |
//! | `EDIT C`, `EDIT X`, `EDIT W` | outputs a code for [the editor](Outcome::edit) |
//! | `MARK n` | sets the caller's marker `n`, from 0 to 9 |
//! | `SELECT n`, `TEST l` | chooses a marker; jumps if the chosen one is clear |
//! | `ERROR n`, `WARN n` | makes a [`Report`] with a code up to 9999, and makes the flag false; true |
//! | `STOP` | ends the run, whether or not input is left |

mod assembler;
mod editor;
mod error;
mod formats;
mod program;
mod run;
mod step;

pub use error::{AssemblyError, AssemblyErrorKind, AssemblyErrors, RunError, RunErrorKind};
pub use program::Program;
pub use run::{Machine, Outcome, Report};
pub use step::Step;
