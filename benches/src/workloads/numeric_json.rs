//! Arrays of numbers, like coordinates or samples.

use super::{Language, Workload};
use sentential_reference::Random;

/// The `numeric-json` workload.
pub const WORKLOAD: Workload = Workload {
    name: "numeric-json",
    language: Language::Json,
    generate,
    short: &["[12,-3.25,4e2,1970]", "[[0.5,17],[-8,2.75]]", "[48.85661,2.352222]"],
};

fn generate(size: usize) -> String {
    let mut random = Random(2);
    let mut text = String::from("[");
    loop {
        let row: Vec<String> = (0..2 + random.below(15)).map(|_| number(&mut random)).collect();
        text += &format!("[{}]", row.join(","));
        if text.len() >= size {
            return text + "]\n";
        }
        text += ",\n";
    }
}

/// An integer, a decimal or, now and then, a number with an exponent.
pub fn number(random: &mut Random) -> String {
    let sign = if random.one_in(4) { "-" } else { "" };
    match random.below(10) {
        0..3 => format!("{sign}{}", random.integer(7)),
        3..9 => format!("{sign}{}.{}", random.integer(3), random.integer(9)),
        _ => {
            let (whole, fraction) = (1 + random.below(9), random.integer(6));
            format!("{sign}{whole}.{fraction}{}{}", random.pick(&["e", "e-", "E+"]), random.below(20))
        }
    }
}
