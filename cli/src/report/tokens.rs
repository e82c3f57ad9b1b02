//! The tokens, the text that is skipped between them, and the fragments of their patterns.

use super::Subject;
use super::markup::{docs, escape};
use proc_macro2::Ident;
use sentential_constructor::notation::{Attributes, ExternToken, Literal};
use sentential_tables::base::ids::Id;
use sentential_tables::grammar::Form;

/// A table of the tokens, and then the literals of which there is no more to say.
pub fn section(subject: &Subject) -> String {
    let (grammar, declared) = (subject.grammar, &subject.compilation.notation.patterns);
    let mut patterns = grammar.terminals.map(|_| Vec::new());
    for lex_rule in &grammar.lex_rules {
        let pattern = escape(match &lex_rule.form {
            Form::Literal(_) => continue,
            Form::Regex(regex) => &regex.text,
            Form::Class(class) => class.regex(),
        });
        if let Some(terminal) = lex_rule.terminal {
            patterns[terminal].push(pattern);
        }
    }
    for guard in &grammar.guards {
        patterns[guard.terminal].push(escape(&format!("{} when(…)", grammar.terminals[guard.base].written)));
    }
    for &word in &grammar.reserved {
        patterns[word].push("reserved".to_owned());
    }
    let external = subject.compilation.notation.external.iter().flat_map(|external| &external.tokens);
    for (token, &terminal) in external.zip(&grammar.external) {
        patterns[terminal] = vec![escape(declaration(subject, token))];
    }
    let (mut rows, mut literals) = (String::new(), String::new());
    // The first two are the end of the input and the unknown character.
    for (id, terminal) in grammar.terminals.entries().skip(2).filter(|&(id, _)| Some(id) != grammar.recover) {
        let (name, pattern) = (escape(&terminal.written), patterns[id].join("<br>"));
        let level =
            terminal.level.map(|id| format!("{} {}", grammar.levels[id].associativity, id.index() + 1));
        let own = declared.iter().filter(|it| it.name.as_ref().is_some_and(|name| *name == terminal.written));
        let notes: String =
            terminal.description.iter().chain(own.map(|it| &it.attributes.docs)).map(|it| docs(it)).collect();
        if terminal.written.starts_with('"') && pattern.is_empty() && level.is_none() && notes.is_empty() {
            literals += &format!("<code>{name}</code>");
        } else {
            rows += &format!(
                "<tr><th>{name}<td><code>{pattern}</code><td>{}<td>{notes}",
                level.unwrap_or_default()
            );
        }
    }
    for skip in declared.iter().filter(|it| it.name.is_none()) {
        rows.extend(
            skip.regex.iter().map(|regex| row("skip", skip.skip_name.as_ref(), regex, &skip.attributes)),
        );
    }
    for fragment in &subject.compilation.notation.lexical.fragments {
        rows += &row("fragment", Some(&fragment.name), &fragment.regex, &fragment.attributes);
    }
    if !rows.is_empty() {
        rows = format!("<table><thead><tr><th>token<th>pattern<th>level<th>description<tbody>{rows}</table>");
    }
    if grammar.is_contextual {
        rows += "<p>The lexer is contextual: it looks only for the tokens that can come next.</p>";
    }
    format!("{rows}<p class=\"literals\">{literals}</p>")
}

/// The row for a pattern that is no token.
fn row(keyword: &str, name: Option<&Ident>, regex: &Literal, attributes: &Attributes) -> String {
    let name = name.map(|name| format!(" {name}")).unwrap_or_default();
    format!(
        "<tr><th><i>{keyword}</i>{name}<td><code>{}</code><td><td>{}",
        escape(&regex.text),
        docs(&attributes.docs)
    )
}

/// The source of an `extern` token after its name: any type, and its pattern.
fn declaration<'s>(subject: &'s Subject, token: &ExternToken) -> &'s str {
    let last = token.patterns.iter().chain([&token.guard]).flat_map(|tokens| tokens.clone()).last();
    let start = token.symbol.place.last.byte_range().end;
    subject.source.text[start..last.map_or(start, |last| last.span().byte_range().end)].trim_start()
}
