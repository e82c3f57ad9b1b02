//! Shows the constructor's diagnostics as rustc would.

use super::blocks::Block;
use super::source::Source;
use crate::failure::warn;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use proc_macro2::Span;
use sentential_constructor::Compilation;
use sentential_constructor::diagnostic::{Diagnostic, Place, Severity};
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
    // A lone CR would hide all lines but the last.
    let text = if source.text.contains('\n') {
        source.text.as_str().into()
    } else {
        std::borrow::Cow::from(source.text.replace('\r', "\n"))
    };
    let related = diagnostic
        .related
        .iter()
        .map(|(place, label)| AnnotationKind::Context.span(range(*place, fallback)).label(label));
    let snippet = Snippet::source(text)
        .path(&source.name)
        .annotation(AnnotationKind::Primary.span(range(diagnostic.place, fallback)))
        .annotations(related);
    let is_colored =
        std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if is_colored { Renderer::styled() } else { Renderer::plain() };
    warn(renderer.render(&[level.primary_title(&diagnostic.message).element(snippet)]) + "\n");
}

/// Compiles `block`, and shows all that the macro would say of it.
pub fn compile(source: &Source, block: &Block) -> Compilation {
    let compilation = sentential_constructor::compile(block.tokens.clone());
    show_all(source, block, &compilation);
    compilation
}

/// Shows the errors and warnings of `compilation`.
pub fn show_all(source: &Source, block: &Block, compilation: &Compilation) {
    /// Each one reads the whole file.
    const SHOWN: usize = 200;
    let all = compilation.report.all();
    all.iter().take(SHOWN).for_each(|diagnostic| show(source, diagnostic, block.span));
    if all.len() > SHOWN {
        warn(format_args!("note: {} more are not shown\n", all.len() - SHOWN));
    }
}
