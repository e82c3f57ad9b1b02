//! Plain grammars with what bears on a method besides their rules: actions, levels and entries.

use super::operator::Units;
use crate::base::rng::Rng;
use crate::grammar::{Grammar, Symbol, rule_name};

/// A grammar whose rules all have the type `String`.
#[derive(Clone, Debug)]
pub struct Annotated {
    /// The rules.
    pub grammar: Grammar,
    /// The unit alternatives that hand their value on. All other alternatives have an action.
    pub silent: Units,
    /// The precedence levels as declared, weakest first.
    pub levels: Vec<String>,
    /// A rule that is `pub` besides the first.
    pub second_entry: Option<usize>,
}

impl Annotated {
    /// `grammar` without levels, and with actions on none, some or all of its unit alternatives.
    pub fn new(grammar: Grammar, rng: &mut Rng) -> Self {
        let percent = rng.pick(&[0, 50, 50, 100]);
        let silent = grammar.units().into_iter().filter(|_| rng.chance(percent)).collect();
        Self { grammar, silent, levels: Vec::new(), second_entry: None }
    }

    /// Puts most of the terminals that are in use on random levels.
    pub fn add_levels(&mut self, rng: &mut Rng) {
        let mut used: Vec<Symbol> = (0..self.grammar.terminals).map(Symbol::Terminal).collect();
        used.retain(|terminal| self.grammar.productions().any(|(_, right)| right.contains(terminal)));
        used.retain(|_| rng.chance(95));
        rng.shuffle(&mut used);
        for members in used.chunks(rng.pick(&[1, 1, 2])) {
            let members: Vec<String> = members.iter().map(Symbol::to_string).collect();
            let grouping = rng.pick(&["left", "left", "right", "right", "nonassoc"]);
            self.levels.push(format!("{grouping} {};", members.join(" ")));
        }
    }

    /// The inside of a `grammar!`, after `declarations`. Each action calls `act`, which is not defined.
    pub fn notation(&self, declarations: &str) -> String {
        let mut text = format!("grammar G; {declarations} skip \" +\"; {}\n", self.levels.join(" "));
        for (rule, alternatives) in self.grammar.rules.iter().enumerate() {
            let written = alternatives.iter().map(|right| match right[..] {
                [] => ".EMPTY { act() }".to_owned(),
                [Symbol::Rule(inner)] if self.silent.contains(&(rule, inner)) => rule_name(inner),
                _ => {
                    let parts = right.iter().enumerate().map(|(at, symbol)| format!("v{at}:{symbol} "));
                    let names: Vec<String> = (0..right.len()).map(|at| format!("v{at}")).collect();
                    format!("{}{{ act({}) }}", parts.collect::<String>(), names.join(", "))
                }
            });
            let public = if rule == 0 || self.second_entry == Some(rule) { "pub " } else { "" };
            let written = written.collect::<Vec<_>>().join(" | ");
            text += &format!("{public}{}: String = {written};\n", rule_name(rule));
        }
        text
    }
}
