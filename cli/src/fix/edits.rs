//! Turns a fix into edits of the text.
//!
//! The fix names levels, rules and alternatives by their positions, and the notation has their places.

use super::in_place;
use super::layout::{Edit, Layout};
use sentential_constructor::Compilation;
use sentential_constructor::notation::Notation;
use sentential_tables::base::ids::Id;
use sentential_tables::base::method::Method;
use sentential_tables::explain::{Fix, Ranking};

/// The edits that make `fix`, unless it is the author's to make.
pub fn of(fix: &Fix, compilation: &Compilation, layout: &Layout) -> Option<Vec<Edit>> {
    let notation = &compilation.notation;
    match (fix, notation.method) {
        (Fix::Levels(ranking), _) => {
            let mut edits = levels(ranking, notation, layout)?;
            for operators in &ranking.in_place {
                edits.push(in_place::edit(operators, compilation, layout)?);
            }
            Some(edits)
        }
        // To move an action changes when the author's code runs. `auto` finds the method by itself.
        (Fix::Move(..), _) | (Fix::Method(_), Some((Method::Auto, _))) => None,
        (Fix::Method(method), Some((_, place))) => Some(vec![(layout.range(place)?, method.to_string())]),
        (Fix::Method(method), None) => {
            Some(vec![before_rules(notation, layout, &[format!("method {method};")])?])
        }
    }
}

fn before_rules(notation: &Notation, layout: &Layout, declarations: &[String]) -> Option<Edit> {
    match notation.rules.iter().find_map(|rule| layout.range(&rule.name)) {
        Some(name) => Some(layout.before(layout.item(name.start)?, declarations, true)),
        None => Some(layout.after(layout.last_use()?, declarations)),
    }
}

fn levels(ranking: &Ranking, notation: &Notation, layout: &Layout) -> Option<Vec<Edit>> {
    let mut edits = Vec::new();
    let declaration = |at: usize| layout.item(layout.range(notation.levels.get(at)?.place)?.start);
    for gap in ranking.levels.chunk_by(|one, other| one.after == other.after) {
        let lines: Vec<String> = gap.iter().map(ToString::to_string).collect();
        edits.push(match gap[0].after.checked_sub(1) {
            Some(before) => layout.after(declaration(before)?, &lines),
            None if notation.levels.is_empty() => before_rules(notation, layout, &lines)?,
            None => layout.before(declaration(0)?, &lines, false),
        });
    }
    for (level, members) in &ranking.joined {
        let end = layout.range(notation.levels.get(level.index())?.place)?.end;
        edits.push((end..end, format!(" {}", members.join(" "))));
    }
    for (rule, alternative, name) in &ranking.marked {
        let end = layout.range(notation.rules.get(*rule)?.alternatives.get(*alternative)?.place)?.end;
        edits.push((end..end, format!(" prec {name}")));
    }
    Some(edits)
}
