//! `sentential import`: translates a yacc or Bison grammar into a Rust module.
//!
//! ```text
//! text ─ reader ─► syntax ─ resolve ─► model ─ prune, names ─► module ─ trial ─► write
//! ```
//!
//! `trial` runs the constructor on the result, and `conflicts` settles what it reports in the way that
//! Bison would have.

mod code;
mod conflicts;
mod escapes;
mod model;
mod names;
mod prune;
mod reader;
mod resolve;
mod syntax;
mod trial;
mod write;

use crate::failure::{Failure, Outcome, print, warn};
use crate::input::source::Source;
use model::Model;
use syntax::Mistake;
use write::Module;

/// Prints the grammar at `path` as a Rust module.
pub fn run(path: &str) -> Outcome {
    let source = Source::read(path)?;
    let model = load(&source.text).map_err(|mistake| show(&source, mistake))?;
    let mut module = Module { name: names::grammar(path), spellings: names::spell(&model), model };
    let fault = trial::finish(&mut module).err().map(|why| format!("the module does not compile: {why}"));
    module.model.notes.extend(fault.iter().map(|fault| format!("Error: {fault}")));
    let file = std::path::Path::new(&source.name).file_name().unwrap_or_default();
    print(module.text(&file.to_string_lossy()))?;
    module.model.warnings.iter().for_each(|warning| warn(format_args!("warning: {warning}")));
    fault.map_or(Ok(()), |fault| Err(Failure::Fault(format!("{}: {fault}", source.name))))
}

fn load(text: &str) -> Result<Model<'_>, Mistake<'_>> {
    let mut model = resolve::resolve(&reader::read(text)?, text)?;
    prune::prune(&mut model)?;
    Ok(model)
}

fn show(source: &Source, Mistake { at, message }: Mistake) -> Failure {
    let start = at.as_ptr().addr() - source.text.as_ptr().addr();
    source.show(&[sentential::Error::at(&source.text, start..start + at.len(), message)]);
    Failure::Shown
}
