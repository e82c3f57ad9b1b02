//! `sentential import`: translates a yacc or Bison grammar into a Rust module.
//!
//! ```text
//! text ─ reader ─► syntax ─ resolve ─► model ─ prune, flex, names ─► module ─ trial ─► write
//! ```
//!
//! `trial` runs the constructor on the result, and `conflicts` settles what it reports in the way that
//! Bison would have.

mod aliases;
mod code;
mod conflicts;
mod cycles;
mod escapes;
mod flex;
mod model;
mod names;
mod prune;
mod reader;
mod remarks;
mod resolve;
mod syntax;
mod trial;
mod write;

use crate::failure::{Failure, Outcome, print, warn};
use crate::input::source::Source;
use model::Model;
use remarks::offset;
use syntax::Mistake;
use write::Module;

/// The arguments.
#[derive(clap::Args)]
pub struct Options {
    /// The grammar
    #[arg(value_name = "FILE.y")]
    file: String,
    /// A flex file, which gives the tokens
    #[arg(long, value_name = "FILE.l")]
    lexer: Option<String>,
}

/// Prints the grammar as a Rust module.
pub fn run(Options { file: path, lexer }: &Options) -> Outcome {
    if path == "-" && lexer.as_deref() == Some("-") {
        return Err(Failure::Call("only one of the two files can be standard input".to_owned()));
    }
    let source = Source::read(path)?;
    let mut model = load(&source.text).map_err(|mistake| show(&source, mistake))?;
    if let Some(path) = lexer {
        let mut source = Source::read(path)?;
        source.text = source.text.replace("\r\n", "\n").replace('\r', "\n");
        flex::import(&mut model, &file_name(&source), &source.text)
            .map_err(|mistake| show(&source, mistake))?;
    }
    let mut module =
        Module { name: names::grammar(path), spellings: names::spell(&model), model, is_lalr: false };
    let fault = trial::finish(&mut module).err().map(|why| format!("the module does not compile: {why}"));
    module.model.notes.extend(fault.iter().map(|fault| format!("Error: {fault}")));
    print(module.text(&file_name(&source)))?;
    for (at, warning) in &module.model.placed_warnings {
        let start = offset(&source.text, at);
        let place = sentential::Error::at(&source.text, start..start, "");
        warn(format_args!("warning: {}:{}:{}: {warning}", source.name, place.line(), place.column()));
    }
    module.model.warnings.iter().for_each(|warning| warn(format_args!("warning: {warning}")));
    fault.map_or(Ok(()), |fault| Err(Failure::Fault(format!("{}: {fault}", source.name))))
}

fn file_name(source: &Source) -> String {
    std::path::Path::new(&source.name).file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn load(text: &str) -> Result<Model<'_>, Mistake<'_>> {
    let mut model = resolve::resolve(&reader::read(text)?, text)?;
    prune::prune(&mut model)?;
    Ok(model)
}

fn show(source: &Source, Mistake { at, message }: Mistake) -> Failure {
    let start = offset(&source.text, at);
    source.show(&[sentential::Error::at(&source.text, start..start + at.len(), message)]);
    Failure::Shown
}
