//! Indented records with every kind of value, like the reply of a web service.

use super::numeric_json::number;
use super::{Language, Workload};
use sentential_reference::Random;

/// The `mixed-json` workload.
pub const WORKLOAD: Workload = Workload {
    name: "mixed-json",
    language: Language::Json,
    generate,
    short: &[r#"{"id": 7, "ok": true}"#, r#"["red", null, -1.5]"#, r#"{"name": "a\tcafé"}"#],
};

const KEYS: &[&str] =
    &["id", "name", "type", "tags", "created_at", "description", "owner", "url", "is_active", "retry_count"];
const WORDS: &[&str] = &[
    "a",
    "of",
    "the",
    "rule",
    "token",
    "parser",
    "grammar",
    "handle",
    "sentence",
    "precedence",
    "Table",
    "1970",
];
const NON_ASCII: &[&str] = &["café", "größer", "λόγος", "構文解析", "🦀"];
const ESCAPES: &[&str] = &[r"\n", r"\t", r#"\""#, r"\\", r"\/", r"\u00e9"];
const MAX_DEPTH: usize = 5;

fn generate(size: usize) -> String {
    let mut writer = Writer { random: Random(1), text: String::from("[") };
    loop {
        writer.line(1);
        writer.object(1);
        if writer.text.len() >= size {
            return writer.text + "\n]\n";
        }
        writer.text.push(',');
    }
}

struct Writer {
    random: Random,
    text: String,
}

impl Writer {
    fn value(&mut self, depth: usize) {
        match self.random.below(if depth < MAX_DEPTH { 20 } else { 16 }) {
            0..9 => self.string(),
            9..13 => self.text += &number(&mut self.random),
            13..16 => self.text += self.random.pick(&["true", "false", "null"]),
            16..18 => self.block(['[', ']'], depth, Self::value),
            _ => self.object(depth),
        }
    }

    fn object(&mut self, depth: usize) {
        self.block(['{', '}'], depth, |writer, depth| {
            writer.text += &format!("\"{}\": ", writer.random.pick(KEYS));
            writer.value(depth);
        });
    }

    fn block(&mut self, [open, close]: [char; 2], depth: usize, item: fn(&mut Self, usize)) {
        self.text.push(open);
        for left in (0..self.random.below(9)).rev() {
            self.line(depth + 1);
            item(self, depth + 1);
            if left > 0 { self.text.push(',') } else { self.line(depth) }
        }
        self.text.push(close);
    }

    fn string(&mut self) {
        let most = if self.random.one_in(5) { 16 } else { 3 };
        let word = |random: &mut Random| match random.below(30) {
            0 => random.pick(ESCAPES),
            1 => random.pick(NON_ASCII),
            _ => random.pick(WORDS),
        };
        let words: Vec<&str> = (0..=self.random.below(most)).map(|_| word(&mut self.random)).collect();
        self.text += &format!("\"{}\"", words.join(" "));
    }

    fn line(&mut self, depth: usize) {
        self.text.push('\n');
        self.text += &"  ".repeat(depth);
    }
}
