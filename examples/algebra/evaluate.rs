//! The value of an expression.

use crate::common::Failure;
use crate::record::{Phrase, Row};
use crate::{Settings, bad_setting};
use sentential::{NodeKind, Tree};

/// Evaluates the record, with the variables' values in `settings`.
pub fn evaluate(tree: &Tree, settings: &Settings) -> Result<String, Failure> {
    let mut values = vec![0.0; tree.nodes().len()];
    // Links point forwards, so going backwards needs no recursion.
    for row in tree.nodes().rev().filter(|row| row.kind() == NodeKind::Rule) {
        let of = |row: Row| values[row.index()];
        let value: f64 = match Phrase::of(row) {
            Phrase::Conditional(condition, yes, no) => of(if of(condition) < 0.0 { no } else { yes }),
            Phrase::Sum(a, b) => of(a) + of(b),
            Phrase::Product(a, b) => of(a) * of(b),
            Phrase::Bracketed(inner) => of(inner),
            Phrase::Number(digits) => digits.parse()?,
            Phrase::Variable(name) => {
                let missing =
                    || Failure::new(format_args!("`{name}` has no value; give one as {name}=VALUE"));
                let text = settings.get(name).ok_or_else(missing)?;
                let number = text.parse().ok().filter(|number: &f64| number.is_finite());
                number.ok_or_else(|| bad_setting(name, text, "a number"))?
            }
        };
        if !value.is_finite() {
            return Err(Failure::new("a value is too large for a floating-point number"));
        }
        values[row.index()] = value;
    }
    Ok(values[0].to_string())
}
