//! `rule |= …;`, which adds alternatives to a rule that is defined elsewhere.
//!
//! An extension may stand before its rule, so all are kept until the whole grammar has been read. Then each
//! rule gets its alternatives in the order in which they are written, and later passes see just one rule.

use super::{Notation, Rule};
use crate::diagnostic::{Diagnostic, Report};
use crate::rust::plain;
use sentential_tables::base::collections::{CollectVec, Map, PushAll};
use sentential_tables::base::diagnostic::nearest;

/// `name |= alternatives;`
#[derive(Clone)]
pub struct Extension {
    /// What is written, as if it were a rule.
    pub rule: Rule,
    /// How many rules are defined before it.
    pub position: usize,
}

/// Moves the alternatives of each extension into its rule.
pub(super) fn merge(notation: &mut Notation, report: &mut Report) {
    if notation.extensions.is_empty() {
        return;
    }
    let mut defined: Map<String, usize> = Map::new();
    for (at, rule) in notation.rules.iter().enumerate() {
        defined.get_or_insert_with(plain(&rule.name), |_| at);
    }
    // For each rule, how many alternatives and texts have been put before its own.
    let mut earlier = vec![[0, 0]; notation.rules.len()];
    for Extension { rule: added, position } in std::mem::take(&mut notation.extensions) {
        let name = plain(&added.name);
        let Some(&at) = defined.get(&name) else {
            if !notation.unread.contains(&name) {
                report.push(undefined(&added, &defined, notation));
            }
            notation.damaged = true;
            continue;
        };
        let rule = &mut notation.rules[at];
        let names = |rule: &Rule| rule.parameters.iter().map(plain).collect_vec();
        // Its definition could not be read.
        if rule.alternatives.is_empty() {
            continue;
        } else if names(rule) != names(&added) {
            let parameters = format!("<{}>", names(rule).join(", ")).replace("<>", "");
            report.push(
                Diagnostic::error(&added.name, format!("`|=` must repeat the parameters of `{name}`"))
                    .help(format!("write `{name}{parameters} |= …;`"))
                    .also(&rule.name, format!("`{name}` is defined here")),
            );
            notation.damaged = true;
            continue;
        }
        let mut places = [rule.alternatives.len(), rule.written.len()];
        if position <= at {
            places = earlier[at];
            earlier[at] = [places[0] + added.alternatives.len(), places[1] + added.written.len()];
        }
        insert(&mut rule.alternatives, places[0], added.alternatives);
        insert(&mut rule.written, places[1], added.written);
        rule.attributes.inherited.extend(added.attributes.inherited);
    }
}

fn insert<T>(all: &mut Vec<T>, at: usize, added: Vec<T>) {
    let later = all.split_off(at);
    all.push_all(added);
    all.push_all(later);
}

fn undefined(added: &Rule, defined: &Map<String, usize>, notation: &Notation) -> Diagnostic {
    let name = plain(&added.name);
    let mistake = Diagnostic::error(&added.name, format!("there is no rule named `{name}` to add to"));
    if notation.patterns.iter().flat_map(|pattern| &pattern.name).any(|token| plain(token) == name) {
        return mistake.help(format!("`{name}` is a token; a rule can choose between it and another"));
    }
    mistake.help(match nearest(&name, defined.keys().map(String::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("define it once with `{name} = …;`, in the grammar or in a part"),
    })
}
