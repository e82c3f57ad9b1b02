//! Statements such as `x = a * (b - 1);`: short tokens and many reductions.

use super::{Language, Workload};
use sentential_reference::Random;

/// The `assignments` workload.
pub const WORKLOAD: Workload = Workload {
    name: "assignments",
    language: Language::Assignments,
    generate,
    short: &["x = a * (b - 1) + 2;", "sum = sum + rate / 4;", "i = -1; dx = y1 * i;"],
};

const NAMES: &[&str] =
    &["a", "b", "i", "x", "y1", "dx", "sum", "rate", "count", "offset", "MAX", "line_width"];
const MAX_DEPTH: u32 = 4;

fn generate(size: usize) -> String {
    let mut random = Random(3);
    let mut text = String::new();
    while text.len() < size {
        text += random.pick(NAMES);
        text += " = ";
        expression(&mut random, &mut text, 0);
        text += ";\n";
    }
    text
}

fn expression(random: &mut Random, text: &mut String, depth: u32) {
    operand(random, text, depth);
    // Brackets always hold an operator.
    for _ in 0..if depth == 0 { random.below(5) } else { 1 + random.below(2) } {
        *text += random.pick(&[" + ", " - ", " * ", " / "]);
        operand(random, text, depth);
    }
}

fn operand(random: &mut Random, text: &mut String, depth: u32) {
    if random.one_in(12) {
        text.push('-');
    }
    match random.below(if depth < MAX_DEPTH { 12 } else { 10 }) {
        0..6 => *text += random.pick(NAMES),
        6..10 => *text += &random.integer(4).to_string(),
        _ => {
            text.push('(');
            expression(random, text, depth + 1);
            text.push(')');
        }
    }
}
