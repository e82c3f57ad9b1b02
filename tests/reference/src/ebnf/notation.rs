//! Writes a grammar with its actions in Sentential's notation.

use super::{Ebnf, Expr, Part};
use crate::grammar::{Symbol, rule_name};

impl Ebnf {
    /// The inside of a `grammar!`, after `declarations` such as `method lalr;`.
    ///
    /// Its actions need [`Show`](crate::Show) in scope.
    pub fn notation(&self, name: &str, declarations: &str) -> String {
        let parameters = if self.logs { "(log: &mut Vec<String>)" } else { "" };
        let mut text = format!("pub grammar {name}{parameters};\n{declarations}\nskip \" +\";\npub ");
        for (rule, alternatives) in self.rules.iter().enumerate() {
            let name = rule_name(rule);
            let written = alternatives.iter().enumerate().map(|(number, parts)| {
                let (symbols, names) = sequence(parts, 0);
                let values: String = names.iter().map(|name| format!(", {name}.show()")).collect();
                let value = if names.is_empty() {
                    format!("String::from(\"({name}/{number})\")")
                } else {
                    format!("format!(\"({name}/{number}{})\"{values})", " {}".repeat(names.len()))
                };
                let log =
                    if self.logs { format!("log.push(\"{name}/{number}\".into()); ") } else { String::new() };
                format!("{symbols} {{ {log}{value} }}")
            });
            text += &format!("{name}: String\n    = {};\n", written.collect::<Vec<_>>().join("\n    | "));
        }
        text
    }
}

/// An alternative inside `depth` groups, and the names that it binds.
fn sequence(parts: &[Part], depth: usize) -> (String, Vec<String>) {
    let (mut words, mut names) = (Vec::new(), Vec::new());
    for part in parts {
        let symbol = symbol(&part.expr, depth, names.last());
        if part.bound {
            let name = format!("v{depth}_{}", names.len());
            words.push(format!("{name}:{symbol}"));
            names.push(name);
        } else {
            words.push(symbol);
        }
    }
    (if words.is_empty() { ".EMPTY".to_owned() } else { words.join(" ") }, names)
}

fn symbol(expr: &Expr, depth: usize, last: Option<&String>) -> String {
    let inner = |expr| symbol(expr, depth, None);
    match expr {
        Expr::Symbol(symbol) => symbol.to_string(),
        Expr::Optional(item) => format!("{}?", inner(item)),
        Expr::Repeat { item, separator: None, or_empty } => inner(item) + if *or_empty { "*" } else { "+" },
        Expr::Repeat { item, separator: Some(separator), or_empty } => {
            let list = if *or_empty { "list" } else { "list1" };
            format!("{list}<{}, {}>", inner(item), Symbol::Terminal(*separator))
        }
        Expr::Group(alternatives) => {
            let written: Vec<String> =
                alternatives.iter().map(|parts| sequence(parts, depth + 1).0).collect();
            format!("({})", written.join(" | "))
        }
        Expr::Spanned(item) => format!("spanned<{}>", inner(item)),
        Expr::Span => ".SPAN".to_owned(),
        Expr::Action(number) => match last {
            Some(name) => format!("{{ log.push(format!(\"{number} {{}}\", {name}.show())); }}"),
            None => format!("{{ log.push(\"{number}\".into()); }}"),
        },
    }
}
