//! Short lines of CSV: tiny tokens, empty fields, and nothing to skip.

use super::{Language, Workload};
use sentential_reference::Random;

/// The `records` workload.
pub const WORKLOAD: Workload = Workload {
    name: "records",
    language: Language::Records,
    generate,
    short: &["17,ok,,\"a,b\",250,N\n", "4,EUR,1200,,red,9\r\n", ",8,\"5\"\" disk\",A4,,0\n"],
};

const WORDS: &[&str] = &["N", "ok", "EUR", "red", "open", "Tokyo", "closed", "pending", "in_stock", "A4"];
const PHRASES: &[&str] = &[
    "Smith, J.",
    "12 High Street",
    "see note",
    "größer",
    r#"5"" disk"#,
    r#"""as is"""#,
    "n/a",
    "two\nlines",
];

fn generate(size: usize) -> String {
    let mut random = Random(5);
    let mut text = String::new();
    while text.len() < size {
        let fields: Vec<String> = (0..5 + random.below(3)).map(|_| field(&mut random)).collect();
        text += &fields.join(",");
        text += if random.one_in(4) { "\r\n" } else { "\n" };
    }
    text
}

fn field(random: &mut Random) -> String {
    match random.below(20) {
        0..8 => random.integer(6).to_string(),
        8..14 => random.pick(WORDS).to_owned(),
        14..17 => String::new(),
        _ => format!("\"{}\"", random.pick(PHRASES)),
    }
}
