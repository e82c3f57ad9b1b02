//! The method, the sizes, the methods that fit, and the diagnostics.

use super::Subject;
use super::markup::{docs, escape, prose};
use crate::check::{self, fits};
use sentential_constructor::diagnostic::{Diagnostic, Place, Severity};
use sentential_tables::methods::Engine;
use std::collections::HashSet;

/// What `sentential check` prints.
pub fn overview(subject: &Subject) -> String {
    let Subject { compilation, method, .. } = subject;
    let mut html =
        compilation.notation.header.as_ref().map(|it| docs(&it.attributes.docs)).unwrap_or_default();
    let verdict = match compilation.report.errors() {
        0 => "<b class=\"good\">Good</b>".to_owned(),
        errors => format!("<b class=\"bad\">{errors} error{}</b>", if errors == 1 { "" } else { "s" }),
    };
    html += &format!("<p>{verdict} under <code>{method}</code></p><p class=\"sizes\">");
    html.extend(sizes(subject).iter().map(|(name, size)| format!("<span><b>{size}</b> {name}</span>")));
    let survey = fits::survey(compilation);
    let fitting = survey.iter().filter(|(_, reason)| reason.is_none()).count();
    html += &format!(
        "</p><details{}><summary>It fits {fitting} of {} methods</summary><table>",
        if compilation.parser.is_some() { " open" } else { "" },
        survey.len()
    );
    for (method, reason) in survey {
        let verdict =
            reason.map_or("<b class=\"good\">fits</b>".into(), |why| format!("no: {}", prose(&why)));
        html += &format!("<tr><th>{method}<td>{verdict}");
    }
    html + "</table></details>"
}

fn sizes(subject: &Subject) -> Vec<(&'static str, usize)> {
    if let Some(parser) = &subject.compilation.parser {
        return check::sizes(parser);
    }
    let mut sizes = vec![
        ("tokens", subject.bnf.terminals - 2),
        ("rules", subject.grammar.rules.len()),
        ("productions", subject.bnf.productions.len() - subject.bnf.entries),
    ];
    sizes.extend(subject.engine.and_then(Engine::lr).map(|lr| ("parser states", lr.automaton.states.len())));
    sizes
}

/// The diagnostics, but for the conflicts, which have their own section.
pub fn diagnostics(subject: &Subject) -> String {
    let explanations = subject.compilation.conflicts.iter().flat_map(|conflicts| &conflicts.explanations);
    let conflicts: HashSet<_> = explanations.map(|explanation| &explanation.diagnostic.message).collect();
    let others = subject.compilation.report.all().iter().filter(|found| !conflicts.contains(&found.message));
    others.map(|found| format!("<article>{}</article>\n", message(subject, found))).collect()
}

/// One diagnostic, with its places.
pub fn message(subject: &Subject, diagnostic: &Diagnostic) -> String {
    let at = |place: Place| {
        let is_call = place.last.byte_range().end == 0;
        let start = if is_call { subject.block.span } else { place.first }.start();
        format!("{}:{}:{}", escape(&subject.source.file_of(place.first).name), start.line, start.column + 1)
    };
    let (class, word) = match diagnostic.severity {
        Severity::Error => ("bad", "error"),
        Severity::Warning => ("warn", "warning"),
    };
    let (headline, rest) = diagnostic.message.split_once('\n').unwrap_or((&diagnostic.message, ""));
    let mut html = format!("<p><b class=\"{class}\">{word}:</b> {}</p><small>", prose(headline));
    html += &at(diagnostic.place);
    html.extend(
        diagnostic.related.iter().map(|(place, label)| format!("<br>{}: {}", at(*place), prose(label))),
    );
    html += "</small>";
    if !rest.is_empty() {
        html += &format!("<pre>{}</pre>", escape(rest));
    }
    html
}
