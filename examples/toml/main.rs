//! Reads TOML 1.0.0: `toml FILE` prints the value as toml-test's tagged JSON, or all the errors.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod document;
mod grammar;
mod json;
mod scalar;

use ast::Fault;
use common::{Failure, Source};
use document::Document;
use grammar::Toml;
use sentential::{Error, Span};
use std::io::Read;
use std::process::ExitCode;

const MAX_ERRORS: usize = 100;

/// Reads a file, or standard input for `-`. TOML is always UTF-8, so any other byte is a fault.
fn read(path: &str) -> std::io::Result<(Source, Vec<Fault>)> {
    let mut bytes = Vec::new();
    match path {
        "-" => std::io::stdin().read_to_end(&mut bytes)?,
        _ => std::fs::File::open(path)?.read_to_end(&mut bytes)?,
    };
    let (mut text, mut faults) = (String::new(), Vec::<Fault>::new());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        if let Some(byte) = chunk.invalid().first() {
            let start = text.len();
            text.push(char::REPLACEMENT_CHARACTER);
            match faults.last_mut() {
                Some((run, _)) if run.end == start => run.end = text.len(),
                _ => faults.push((start..text.len(), format!("the byte 0x{byte:02X} is not UTF-8 here"))),
            }
        }
    }
    Ok((Source { name: path.to_owned(), text }, faults))
}

fn check(source: &Source, mut faults: Vec<Fault>) -> Result<Document, Failure> {
    let mut parsed = Toml::document_parser().max_errors(MAX_ERRORS).recover(&source.text);
    let mut document = Document::new();
    // What a repair has made of a line is a guess, so only its syntax error is told.
    let is_repaired =
        |line: &Span| parsed.errors.iter().any(|error| (line.start..=line.end).contains(&error.span().start));
    for (line, span) in parsed.value.iter().flatten() {
        if is_repaired(span) { document.pass_over(line) } else { document.add(line) }
    }
    faults.append(&mut document.faults);
    if faults.is_empty() && parsed.errors.is_empty() {
        return Ok(document);
    }
    faults.sort_by_key(|(span, _)| span.start);
    let own = faults.into_iter().take(MAX_ERRORS + 1).map(|(span, why)| Error::at(&source.text, span, why));
    // A bad byte is a bad token too, and is told once.
    parsed.errors.splice(..0, own);
    parsed.errors.sort_by_key(|error| error.span().start);
    parsed.errors.dedup_by_key(|error| error.span().start);
    parsed.has_more_errors |= parsed.errors.len() > MAX_ERRORS;
    parsed.errors.truncate(MAX_ERRORS);
    Err(source.blame_recovered(&parsed))
}

fn main() -> ExitCode {
    common::main("toml FILE", |arguments| match arguments {
        [path] if !path.starts_with("--") => {
            let (source, faults) =
                read(path).map_err(|error| Failure::new(format_args!("{path}: {error}")))?;
            common::print(format_args!("{}\n", check(&source, faults)?))
        }
        _ => Err(Failure::Usage),
    })
}
