//! Deeply indented procedures: many keywords, names that start like them, comments and strings.

use super::{Language, Workload};
use sentential_reference::Random;

/// The `program` workload.
pub const WORKLOAD: Workload = Workload {
    name: "program",
    language: Language::Program,
    generate,
    short: &["procedure p() end", "procedure p() f(); end", "procedure q() x:=1; end"],
};

const NAMES: &[&str] = &[
    "i",
    "n",
    "x1",
    "count",
    "result",
    "buffer",
    "next_item",
    "MAX_SIZE",
    "lineWidth",
    "total",
    "done",
    "order",
    "format",
    "notes",
    "endpoint",
    "variance",
    "steps",
    "mode",
];
const TYPES: &[&str] = &["integer", "boolean", "string"];
const OPERATORS: &[&str] =
    &["+", "+", "+", "-", "-", "*", "*", "div", "mod", "=", "<>", "<", "<=", ">", ">=", "and", "and", "or"];
const WORDS: &[&str] =
    &["the", "if", "end", "of", "list", "is", "empty", "value", "checked", "2 * n", "a/b", "café"];
const ESCAPES: &[&str] = &[r"\n", r"\t", r#"\""#, r"\\"];
const MAX_BLOCKS: usize = 8;
const MAX_BRACKETS: u32 = 3;

fn generate(size: usize) -> String {
    let mut writer = Writer { random: Random(4), text: String::new() };
    while writer.text.len() < size {
        writer.procedure();
    }
    writer.text
}

struct Writer {
    random: Random,
    text: String,
}

impl Writer {
    fn procedure(&mut self) {
        let parameters: Vec<String> = (0..self.random.below(4)).map(|_| self.declaration()).collect();
        let heading = format!("procedure {}({})", self.name(), parameters.join(", "));
        self.block(0, &heading);
        self.line(0, "end\n");
    }

    fn block(&mut self, depth: usize, heading: &str) {
        self.line(depth, heading);
        for _ in 0..=self.random.below(5) {
            self.comment(depth + 1);
            if depth < MAX_BLOCKS && self.random.one_in(4) {
                self.compound(depth + 1);
            } else {
                let statement = self.simple() + ";";
                self.line(depth + 1, &statement);
            }
        }
    }

    fn compound(&mut self, depth: usize) {
        let first = self.expression(0);
        match self.random.below(10) {
            0..5 => {
                self.block(depth, &format!("if {first} then"));
                while self.random.one_in(4) {
                    let heading = format!("elseif {} then", self.expression(0));
                    self.block(depth, &heading);
                }
                if self.random.one_in(3) {
                    self.block(depth, "else");
                }
            }
            5..7 => self.block(depth, &format!("while {first} do")),
            7..9 => {
                let (name, direction) = (self.name(), self.random.pick(&["to", "to", "downto"]));
                let (start, step) = (self.operand(0), self.sometimes(4, " step "));
                self.block(depth, &format!("for {name} := {start} {direction} {first}{step} do"));
            }
            _ => {
                self.block(depth, "repeat");
                return self.line(depth, &format!("until {first};"));
            }
        }
        self.line(depth, "end");
    }

    fn simple(&mut self) -> String {
        match self.random.below(20) {
            0..8 => format!("{} := {}", self.name(), self.expression(0)),
            8..12 => self.call(0),
            12..16 => format!("var {}{}", self.declaration(), self.sometimes(2, " := ")),
            16 => format!("const {} = {}", self.name(), self.expression(0)),
            17..19 => format!("return{}", self.sometimes(2, " ")),
            _ => self.random.pick(&["break", "continue"]).to_owned(),
        }
    }

    /// Once in `n` times, `opener` and an expression.
    fn sometimes(&mut self, n: u32, opener: &str) -> String {
        if self.random.one_in(n) { opener.to_owned() + &self.expression(0) } else { String::new() }
    }

    fn expression(&mut self, depth: u32) -> String {
        let mut text = self.operand(depth);
        for _ in 0..self.random.below(if depth == 0 { 4 } else { 2 }) {
            text += &format!(" {} {}", self.random.pick(OPERATORS), self.operand(depth));
        }
        text
    }

    fn operand(&mut self, depth: u32) -> String {
        match self.random.below(if depth < MAX_BRACKETS { 24 } else { 20 }) {
            0..11 => self.name().to_owned(),
            11..16 => self.random.integer(4).to_string(),
            16..18 => {
                let escape = if self.random.one_in(4) { self.random.pick(ESCAPES) } else { "" };
                format!("\"{}{escape}\"", self.words(4))
            }
            18 => self.random.pick(&["true", "false", "nil"]).to_owned(),
            19 => self.random.pick(&["-", "not "]).to_owned() + &self.operand(depth),
            20..22 => self.call(depth),
            _ => format!("({})", self.expression(depth + 1)),
        }
    }

    fn call(&mut self, depth: u32) -> String {
        let arguments: Vec<String> = (0..self.random.below(4)).map(|_| self.expression(depth + 1)).collect();
        format!("{}({})", self.name(), arguments.join(", "))
    }

    fn comment(&mut self, depth: usize) {
        let lines = match self.random.below(24) {
            0..3 => vec![format!("// {}", self.words(12))],
            3 => vec![format!("/* {}", self.words(12)), format!(" * {} */", self.words(12))],
            _ => return,
        };
        lines.iter().for_each(|line| self.line(depth, line));
    }

    fn declaration(&mut self) -> String {
        format!("{}: {}", self.name(), self.random.pick(TYPES))
    }

    fn name(&mut self) -> &'static str {
        self.random.pick(NAMES)
    }

    fn words(&mut self, most: u32) -> String {
        (0..=self.random.below(most)).map(|_| self.random.pick(WORDS)).collect::<Vec<_>>().join(" ")
    }

    fn line(&mut self, depth: usize, line: &str) {
        self.text += &"    ".repeat(depth);
        self.text += line;
        self.text.push('\n');
    }
}
