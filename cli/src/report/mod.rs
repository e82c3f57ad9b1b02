//! `sentential report`: one HTML page about a grammar, which needs no other file.
//!
//! Each section of the page has a module that writes HTML from a [`Subject`]. The parse tables can be large,
//! so they go into the page as JSON, and its script draws the part that is in view. A grammar with conflicts
//! gets a page too.

mod conflicts;
mod data;
mod diagram;
mod markup;
pub mod output;
mod pool;
mod rules;
mod summary;
mod tokens;
mod tree;

use crate::failure::{Failure, Outcome};
use crate::input::blocks::{Block, Chosen};
use crate::input::diagnostics;
use crate::input::source::Source;
use markup::escape;
use pool::Pool;
use sentential_constructor::Compilation;
use sentential_constructor::grammar::Grammar;
use sentential_tables::base::method::Method;
use sentential_tables::bnf::{Bnf, Role, Symbol};
use sentential_tables::methods::{Attempt, Engine};

/// What the page is about.
struct Subject<'s> {
    source: &'s Source,
    block: &'s Block,
    compilation: &'s Compilation,
    grammar: &'s Grammar,
    method: Method,
    bnf: &'s Bnf,
    /// None for a top-down grammar with faults.
    engine: Option<&'s Engine>,
}

impl Subject<'_> {
    /// The position in the notation of the rule that `symbol` stands for.
    fn rule_of(&self, symbol: Symbol) -> Option<usize> {
        let Symbol::Nonterminal(id) = symbol else { return None };
        let Role::Rule(rule) = self.bnf.nonterminals[id].role else { return None };
        Some(self.grammar.rules[rule].source)
    }

    /// The name of that rule, which its anchor is made of.
    fn rule_name(&self, symbol: Symbol) -> Option<String> {
        self.rule_of(symbol).map(|at| self.compilation.notation.rules[at].name.to_string())
    }
}

/// Writes the page for the chosen grammar to `output`.
pub fn run(chosen: &Chosen, output: &str) -> Outcome {
    output::check(&chosen.file, output)?;
    let (source, block) = &chosen.one()?;
    let compilation = &diagnostics::compile(source, block);
    let grammar = compilation.grammar.as_deref().ok_or(Failure::Shown)?;
    let attempt;
    let (method, bnf, engine) = match (&compilation.parser, &compilation.conflicts) {
        (Some(parser), _) => (parser.method, &parser.bnf, Some(&parser.engine)),
        (None, None) => return Err(Failure::Shown),
        (None, Some(conflicts)) => match compilation.notation.method() {
            Method::TopDown => (Method::TopDown, &conflicts.bnf, None),
            // A compilation keeps no tables that have conflicts.
            method => {
                attempt = Attempt::new(grammar, method).map_err(|error| Failure::Fault(error.message))?;
                (attempt.method, &attempt.bnf, Some(&attempt.engine))
            }
        },
    };
    output::write(output, &page(&Subject { source, block, compilation, grammar, method, bnf, engine }))?;
    if compilation.parser.is_some() { Ok(()) } else { Err(Failure::Shown) }
}

fn page(subject: &Subject) -> String {
    let mut pool = Pool::default();
    let tables = match subject.engine {
        Some(Engine::Lr(_)) => ("States", include_str!("states.html").to_owned()),
        Some(Engine::Precedence(_)) => ("Matrix", include_str!("matrix.html").to_owned()),
        _ => ("", String::new()),
    };
    let sections = [
        ("Summary", summary::overview(subject)),
        ("Diagnostics", summary::diagnostics(subject)),
        ("Conflicts", conflicts::section(subject)),
        ("Rules", rules::section(subject, &mut pool)),
        ("Tokens", tokens::section(subject)),
        tables,
    ];
    let (mut links, mut body) = (String::new(), String::new());
    for (title, content) in sections.iter().filter(|(_, content)| !content.is_empty()) {
        let id = title.to_lowercase();
        links += &format!("<a href=\"#{id}\">{title}</a>");
        body += &format!("<section id=\"{id}\"><h2>{title}</h2>\n{content}</section>\n");
    }
    format!(
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>grammar {name}</title>
<style>{style}</style></head><body>
<nav><h1>{name}</h1><small>{file}</small>{links}
<input id="find" type="search" placeholder="Filter rules and tokens" aria-label="Filter rules and tokens">
<div id="index">{index}</div></nav>
<main><noscript><p>Long sets, states and the matrix need JavaScript.</p></noscript>
{body}</main>
<script id="data" type="application/json">{data}</script>
<script>{script}</script></body></html>
"#,
        name = escape(&subject.block.name),
        file = escape(&subject.source.name),
        index = rules::index(subject),
        data = data::json(subject, pool),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
    )
}
