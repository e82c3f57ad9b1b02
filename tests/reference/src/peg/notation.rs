//! Writes a grammar with ordered choice in Sentential's notation.

use super::{Choice, Item, Peg};
use crate::grammar::{Symbol, rule_name};

impl Peg {
    /// The inside of a `grammar!`. If it is `typed`, its actions need [`Show`](crate::Show) in scope.
    ///
    /// Each alternative starts a line, with a comment that has its choice's number, its own, and how
    /// many the choice has.
    pub fn notation(&self, name: &str, typed: bool) -> String {
        let mut text =
            format!("pub grammar {name}(log: &mut Vec<String>); method top_down; skip \" +\"; pub ");
        for (rule, choice) in self.rules.iter().enumerate() {
            let name = rule_name(rule);
            let alternative = |number, items: &[Item]| match typed {
                true => valued(&format!("{name}/{number}"), items),
                false => sequence(items, false) + " .EMPTY",
            };
            let ty = if typed { ": String" } else { "" };
            text += &format!("{name}{ty} ={};\n", alternatives(choice, alternative));
        }
        text
    }
}

fn alternatives(choice: &Choice, write: impl Fn(usize, &[Item]) -> String) -> String {
    let (number, count) = (choice.number, choice.alternatives.len());
    let line =
        |(at, items): (usize, &Vec<Item>)| format!("\n/* {number} {at} {count} */ {}", write(at, items));
    choice.alternatives.iter().enumerate().map(line).collect::<Vec<_>>().join(" |")
}

/// An alternative of a rule, which logs its value.
fn valued(name: &str, items: &[Item]) -> String {
    let (mut text, mut values) = (String::new(), format!("String::from({name:?})"));
    for (at, item) in items.iter().enumerate() {
        if item.has_value() {
            text += &format!("v{at}:");
            values += &format!(", v{at}.show()");
        }
        text += &(symbol(item, true) + " ");
    }
    format!(
        "{text}s:.SPAN {{ let value = format!(\"({{}})\", [{values}, s.show()].join(\" \")); log.push(value.clone()); value }}"
    )
}

fn sequence(items: &[Item], typed: bool) -> String {
    items.iter().map(|item| symbol(item, typed)).collect::<Vec<_>>().join(" ")
}

fn symbol(item: &Item, typed: bool) -> String {
    let inner = |item| symbol(item, typed);
    match item {
        &Item::Terminal(terminal) => Symbol::Terminal(terminal).to_string(),
        &Item::Rule(rule) => rule_name(rule),
        Item::Group(choice) => {
            let end = |items: &[Item]| match items {
                _ if typed => format!(" g{}:.SPAN", choice.number),
                [] => ".EMPTY".to_owned(),
                _ => String::new(),
            };
            format!("({})", alternatives(choice, |_, items| sequence(items, typed) + &end(items)))
        }
        Item::Optional(item) => inner(item) + "?",
        Item::Repeat { item, separator: None, or_empty } => inner(item) + if *or_empty { "*" } else { "+" },
        Item::Repeat { item, separator: Some(separator), or_empty } => {
            format!("{}<{}, {}>", if *or_empty { "list" } else { "list1" }, inner(item), inner(separator))
        }
        Item::Look(is_positive, item) => format!("{}{}", if *is_positive { '&' } else { '!' }, inner(item)),
        Item::Mark(marker) => format!(".MARK({marker})"),
        Item::Test(marker) => format!(".TEST({marker})"),
        Item::Action(number) => format!("{{ log.push(\"{number}\".into()); }}"),
    }
}
