//! Shows the constructor's diagnostics as rustc would.

use super::blocks::Block;
use super::source::Source;
use crate::failure::warn;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use proc_macro2::Span;
use sentential_constructor::Compilation;
use sentential_constructor::diagnostic::{Diagnostic, Place, Report, Severity};
use sentential_constructor::notation::Notation;
use sentential_constructor::notation::parts::Definition;
use std::io::IsTerminal;
use std::ops::Range;

/// The bytes of `place`, or of `fallback` if it stands for the macro's call.
pub fn range(place: Place, fallback: Span) -> Range<usize> {
    let (first, last) = (place.first.byte_range(), place.last.byte_range());
    if last.end == 0 { fallback.byte_range() } else { first.start..last.end.max(first.end) }
}

/// Writes `diagnostic` to standard error.
pub fn show(source: &Source, diagnostic: &Diagnostic, fallback: Span) {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    show_as(level, source, diagnostic, fallback);
}

/// Writes `diagnostic` to standard error, under the heading of `level`.
pub fn show_as(level: Level, source: &Source, diagnostic: &Diagnostic, fallback: Span) {
    let primary = (diagnostic.place, AnnotationKind::Primary.span(range(diagnostic.place, fallback)));
    let related = diagnostic
        .related
        .iter()
        .map(|(place, label)| (*place, AnnotationKind::Context.span(range(*place, fallback)).label(label)));
    // The places may be in the files of several parts.
    let mut files: Vec<(&Source, Vec<_>)> = Vec::new();
    for (place, annotation) in std::iter::once(primary).chain(related) {
        let file = source.file_of(place.first);
        match files.iter_mut().find(|known| std::ptr::eq(known.0, file)) {
            Some(known) => known.1.push(annotation),
            None => files.push((file, vec![annotation])),
        }
    }
    let snippets = files.into_iter().map(|(file, annotations)| {
        // A lone CR would hide all lines but the last.
        let text = if file.text.contains('\n') {
            file.text.as_str().into()
        } else {
            std::borrow::Cow::from(file.text.replace('\r', "\n"))
        };
        Snippet::source(text).path(&file.name).annotations(annotations)
    });
    let is_colored =
        std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if is_colored { Renderer::styled() } else { Renderer::plain() };
    warn(renderer.render(&[level.primary_title(&diagnostic.message).elements(snippets)]) + "\n");
}

/// Compiles `block`, and shows all that the macro would say of it.
pub fn compile(source: &Source, block: &Block) -> Compilation {
    let compilation = compile_quietly(block);
    show_all(source, &compilation.report, block);
    compilation
}

/// Compiles `block`.
pub fn compile_quietly(block: &Block) -> Compilation {
    // Without one of its parts, a grammar would only give errors that follow from that.
    if block.mistakes.errors() > 0 {
        let (notation, report) = (Notation::default(), block.mistakes.clone());
        return Compilation { notation, grammar: None, parser: None, conflicts: None, report };
    }
    sentential_constructor::compile(block.tokens.clone())
}

/// Shows what the macro would say of a part by itself, and counts the errors.
pub fn check_part(source: &Source, block: &Block) -> usize {
    let mut report = block.mistakes.clone();
    if let Some(part) = Definition::read(block.tokens.clone(), &mut report) {
        part.check(&mut report);
    }
    show_all(source, &report, block);
    report.errors()
}

/// Shows the errors and warnings of `report`.
pub fn show_all(source: &Source, report: &Report, block: &Block) {
    /// Each one reads the whole file.
    const SHOWN: usize = 200;
    let all = report.all();
    all.iter().take(SHOWN).for_each(|diagnostic| show(source, diagnostic, block.span));
    if all.len() > SHOWN {
        warn(format_args!("note: {} more are not shown\n", all.len() - SHOWN));
    }
}
