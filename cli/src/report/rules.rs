//! Each rule: its doc comment, its text, its diagram, and its FIRST and FOLLOW.

use super::markup::{docs, escape};
use super::pool::Pool;
use super::{Subject, diagram};
use crate::input::diagnostics::range;
use crate::input::source::Source;
use sentential_constructor::diagnostic::Place;
use sentential_tables::base::bits::BitSet;
use sentential_tables::base::ids::{Id, TerminalId};
use sentential_tables::bnf::Symbol;
use sentential_tables::bnf::analysis::Analysis;
use std::ops::Range;

/// A set with more tokens is folded.
const LONG_SET: usize = 16;
/// So is a text with more lines, and a diagram with more alternatives.
const LONG_RULE: usize = 30;

/// A link to each rule.
pub fn index(subject: &Subject) -> String {
    let rules = subject.compilation.notation.rules.iter();
    rules.map(|rule| format!("<a href=\"#rule-{0}\">{0}</a>", rule.name)).collect()
}

/// All rules, in the order of the source.
pub fn section(subject: &Subject, pool: &mut Pool) -> String {
    let rules = &subject.compilation.notation.rules;
    let names = rules.iter().map(|rule| rule.name.to_string()).collect();
    let mut html = String::new();
    for (rule, sets) in rules.iter().zip(sets(subject, pool)) {
        let text =
            rule.written.iter().map(|&place| written(subject.source, place)).collect::<Vec<_>>().join("\n");
        let (lines, alternatives) = (text.lines().count(), rule.alternatives.len());
        let (svg, height) = diagram::draw(rule, &names);
        // The browser lays out only what is in view, and takes this for the height of the rest.
        let guess = 110
            + if lines > LONG_RULE { 24 } else { 19 * lines as i64 }
            + if alternatives > LONG_RULE { 24 } else { height };
        html += &format!(
            "<article id=\"rule-{0}\" style=\"--height:{guess}px\"><h3>{0}</h3>{1}{2}{3}{sets}</article>\n",
            rule.name,
            docs(&rule.attributes.docs),
            fold(lines, "lines", format!("<pre>{}</pre>", escape(&text))),
            fold(alternatives, "alternatives", format!("<figure>{svg}</figure>")),
        );
    }
    html
}

fn fold(count: usize, what: &str, html: String) -> String {
    if count > LONG_RULE {
        format!("<details><summary>{count} {what}</summary>{html}</details>")
    } else {
        html
    }
}

/// The source at `place`, less the indentation of its first line.
fn written(source: &Source, place: Place) -> String {
    let (source, Range { start, end }) = (&source.file_of(place.first).text, range(place, place.first));
    let is_blank = |byte: &u8| matches!(byte, b' ' | b'\t');
    let indent = source[..start].bytes().rev().take_while(is_blank).count();
    let lines = source[start..end].lines();
    lines
        .map(|line| &line[line.bytes().take(indent).take_while(is_blank).count()..])
        .collect::<Vec<_>>()
        .join("\n")
}

/// The sets of each rule. One with parameters has a pair for each use.
fn sets(subject: &Subject, pool: &mut Pool) -> Vec<String> {
    let (bnf, rules) = (subject.bnf, &subject.compilation.notation.rules);
    let analysis = Analysis::new(bnf);
    let (follow, mut all) = (analysis.follow(bnf), vec![String::new(); rules.len()]);
    for (id, nonterminal) in bnf.nonterminals.entries() {
        let Some(at) = subject.rule_of(Symbol::Nonterminal(id)) else { continue };
        if !rules[at].parameters.is_empty() {
            all[at] += &format!("<h4>{}</h4>", escape(&nonterminal.name));
        }
        all[at] += &format!(
            "<dl><dt>FIRST<dd>{}<dt>FOLLOW<dd>{}</dl>",
            set(subject, &analysis.first[id], analysis.empty[id].is_some(), pool),
            set(subject, &follow[id], false, pool)
        );
    }
    all
}

fn set(subject: &Subject, set: &BitSet, has_empty: bool, pool: &mut Pool) -> String {
    if set.len() > LONG_SET {
        let list = pool.add(&set.iter().map(|terminal| [terminal]).collect::<Vec<_>>());
        let empty = if has_empty { " and ε" } else { "" };
        return format!(
            "<details data-set=\"{list}\"><summary>{} tokens{empty}</summary></details>",
            set.len()
        );
    }
    let name = |terminal| {
        let name = escape(subject.bnf.name(subject.grammar, subject.bnf.symbol(terminal)));
        // Its words would read as three tokens.
        if terminal == TerminalId::END.index() { format!("<i>{name}</i>") } else { name }
    };
    let names: Vec<String> = set.iter().map(name).chain(has_empty.then(|| "ε".into())).collect();
    if names.is_empty() { "<small>none</small>".into() } else { names.join("  ") }
}
