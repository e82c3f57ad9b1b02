//! The tokens, and the text that is skipped between them.

use super::Subject;
use super::markup::{docs, escape};
use sentential_tables::base::ids::Id;
use sentential_tables::grammar::Form;

/// A table of the tokens, and then the literals of which there is no more to say.
pub fn section(subject: &Subject) -> String {
    let (grammar, declared) = (subject.grammar, &subject.compilation.notation.patterns);
    let (mut patterns, mut skipped) = (grammar.terminals.map(|_| Vec::new()), String::new());
    for lex_rule in &grammar.lex_rules {
        let pattern = escape(match &lex_rule.form {
            Form::Literal(_) => continue,
            Form::Regex(regex) => &regex.text,
            Form::Class(class) => class.regex(),
        });
        match lex_rule.terminal {
            Some(terminal) => patterns[terminal].push(pattern),
            None => skipped += &format!("<tr><th><i>skip</i><td><code>{pattern}</code><td><td>"),
        }
    }
    for guard in &grammar.guards {
        patterns[guard.terminal].push(escape(&format!("{} when(…)", grammar.terminals[guard.base].written)));
    }
    for &word in &grammar.reserved {
        patterns[word].push("reserved".to_owned());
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
    rows += &skipped;
    if !rows.is_empty() {
        rows = format!("<table><thead><tr><th>token<th>pattern<th>level<th>description<tbody>{rows}</table>");
    }
    if grammar.is_contextual {
        rows += "<p>The lexer is contextual: it looks only for the tokens that can come next.</p>";
    }
    format!("{rows}<p class=\"literals\">{literals}</p>")
}
