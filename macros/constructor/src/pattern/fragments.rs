//! Writes out `(?&NAME)` in patterns.
//!
//! With `:` in place of `&`, a reference is a plain group of the same length. So the parser of regular
//! expressions tells references from escaped text and from classes, and its messages keep their columns.
//! Fragments are written out in the order of their dependencies, each once:
//!
//! ```text
//! fragment HEX = r"[0-9a-f]";      token COLOUR = r"#(?&HEX){6}";      #(?-x:[0-9a-f]){6}
//! ```

use crate::pattern;
use regex_syntax::ast::Ast;
use regex_syntax::ast::parse::ParserBuilder;
use sentential_tables::base::collections::{CollectVec, Map};
use sentential_tables::base::diagnostic::{Diagnostic, Report, nearest};
use sentential_tables::base::{graph, limits};
use sentential_tables::grammar::{Form, Grammar, Literal};
use std::ops::Range;

const OPENER: &str = "(?&";

/// Where a reference stands, and the number of its fragment.
type Reference = (Range<usize>, u32);

pub(super) struct Fragments<'g> {
    grammar: &'g Grammar,
    numbers: Map<String, u32>,
    /// Each fragment as a group with no references, unless it or one that it needs has a mistake.
    groups: Vec<Option<String>>,
    /// The fragments that each names, and those that lexer rules name.
    needs: Vec<Vec<u32>>,
    used: Vec<u32>,
}

fn syntax(text: &str) -> Option<Ast> {
    ParserBuilder::new().nest_limit(pattern::NESTING).build().parse(text).ok()
}

/// Adds the places of the references and the classes in `ast`, which is read from `text` with its `&`s masked.
fn find(ast: &Ast, text: &str, found: &mut Vec<Range<usize>>) {
    let range = ast.span().start.offset..ast.span().end.offset;
    match ast {
        Ast::Group(_) if text[range.clone()].starts_with(OPENER) => found.push(range),
        Ast::ClassBracketed(_) => found.push(range),
        Ast::Group(group) => find(&group.ast, text, found),
        Ast::Repetition(repeat) => find(&repeat.ast, text, found),
        Ast::Alternation(branches) => branches.asts.iter().for_each(|inner| find(inner, text, found)),
        Ast::Concat(parts) => parts.asts.iter().for_each(|inner| find(inner, text, found)),
        _ => {}
    }
}

impl<'g> Fragments<'g> {
    /// Checks the fragments of `grammar`, used or not.
    pub fn new(grammar: &'g Grammar, report: &mut Report) -> Self {
        let all = &grammar.fragments;
        let mut numbers = Map::new();
        for (number, fragment) in all.iter().enumerate() {
            numbers.get_or_insert_with(fragment.name.clone(), |_| number as u32);
        }
        let mut this =
            Self { grammar, numbers, groups: vec![None; all.len()], needs: Vec::new(), used: Vec::new() };
        let mut references = Vec::new();
        for fragment in all {
            let found = this.references(&fragment.regex, report);
            this.needs.push(found.iter().flatten().map(|reference| reference.1).collect_vec());
            references.push(found);
        }
        for component in graph::components(&this.needs) {
            let first = component.iter().copied().min().unwrap_or_default();
            let (fragment, references) = (&all[first as usize], &references[first as usize]);
            if graph::is_cyclic(&component, &this.needs) {
                report.push(this.cycle(first));
            } else if let Some(references) = references
                && let Some(text) = this.join(&fragment.regex, references, report)
            {
                // A fragment keeps its own blanks, and a comment at its end must not take the `)`.
                let open = if fragment.regex.any_case { "(?i-x:" } else { "(?-x:" };
                let is_in_comment = syntax(&format!("{text})")).is_some();
                this.groups[first as usize] =
                    Some(format!("{open}{text}{})", if is_in_comment { "\n" } else { "" }));
            }
        }
        this
    }

    fn cycle(&self, first: u32) -> Diagnostic {
        let (all, path) =
            (&self.grammar.fragments, graph::path(&self.needs, first, first).unwrap_or_default());
        let names = path.iter().map(|&number| all[number as usize].name.as_str()).collect_vec();
        let fragment = &all[first as usize];
        Diagnostic::error(fragment.place, format!("the fragment `{}` contains itself", fragment.name))
            .line(format!("cycle:  {}", names.join(" → ")))
            .help("a pattern cannot nest; use a rule, or a lexer mode")
    }

    /// The references in `regex`, unless it has a mistake.
    fn references(&self, regex: &Literal, report: &mut Report) -> Option<Vec<Reference>> {
        let text = &regex.text;
        let masked = if syntax(text).is_some() { text.clone() } else { text.replace(OPENER, "(?:") };
        report.take(pattern::parse(regex, &masked))?;
        let (mut found, mut references) = (Vec::new(), Vec::new());
        find(&syntax(&masked)?, text, &mut found);
        for range in found {
            let written = &text[range.clone()];
            let Some(name) = written.strip_prefix(OPENER).and_then(|rest| rest.strip_suffix(')')) else {
                report.take(self.check_class(written, regex))?;
                continue;
            };
            let Some(&number) = self.numbers.get(name) else {
                if !self.grammar.unread.iter().any(|unread| unread == name) {
                    report.push(self.unknown(name, regex));
                }
                return None;
            };
            references.push((range, number));
        }
        Some(references)
    }

    /// In a class, a reference would silently stand for its own letters.
    fn check_class(&self, class: &str, regex: &Literal) -> Result<(), Diagnostic> {
        let mut names = class.split(OPENER).skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        let Some(name) = names.find(|&name| self.numbers.contains_key(name)) else { return Ok(()) };
        Err(Diagnostic::error(regex.place, format!("the fragment `{name}` cannot stand inside `[…]`"))
            .help(format!("write alternatives, as in `((?&{name})|[_-])`")))
    }

    fn unknown(&self, name: &str, regex: &Literal) -> Diagnostic {
        let help = match nearest(name, self.numbers.keys().map(String::as_str)) {
            _ if self.grammar.terminals.iter().any(|terminal| terminal.written == name) => {
                format!("`{name}` is a token; put what the patterns share in a `fragment`")
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "declare it, as in `fragment NAME = r\"…\";`".to_owned(),
        };
        Diagnostic::error(regex.place, format!("there is no fragment named `{name}`")).help(help)
    }

    /// The text of `regex`, with a group in place of each reference.
    fn join(&self, regex: &Literal, references: &[Reference], report: &mut Report) -> Option<String> {
        let (mut text, mut done) = (String::new(), 0);
        for (range, number) in references {
            text += &regex.text[done..range.start];
            text += self.groups[*number as usize].as_ref()?;
            done = range.end;
            if text.len() > limits::PATTERN_BYTES {
                let most = limits::PATTERN_BYTES;
                let message = format!(
                    "this pattern is too big: with its fragments written out it has more than {most} bytes"
                );
                report.push(Diagnostic::error(regex.place, message));
                return None;
            }
        }
        Some(text + &regex.text[done..])
    }

    /// `form` with no references, unless it or one of its fragments has a mistake.
    pub fn write_out(&mut self, form: &Form, report: &mut Report) -> Option<Form> {
        let Form::Regex(regex) = form else { return Some(form.clone()) };
        if !regex.text.contains(OPENER) {
            return Some(form.clone());
        }
        let references = self.references(regex, report)?;
        references.iter().for_each(|reference| self.used.push(reference.1));
        Some(Form::Regex(Literal { text: self.join(regex, &references, report)?, ..*regex }))
    }

    /// Call it once all lexer rules are written out.
    pub fn warn_of_unused(&self, report: &mut Report) {
        let used = graph::reachable(&self.needs, self.used.iter().copied());
        for (number, fragment) in self.grammar.fragments.iter().enumerate() {
            if !used.contains(number) && !fragment.allow_unused {
                let message = format!("the fragment `{}` is never used", fragment.name);
                report.push(Diagnostic::warning(fragment.place, message));
            }
        }
    }
}
