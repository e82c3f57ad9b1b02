//! Writes a document as the tagged JSON of toml-test, from a stack of what is still to be written.

use super::ast::Scalar;
use super::document::{Document, Id, Node, ROOT};
use std::fmt::{self, Display, Formatter, Write};

enum Step<'a> {
    Mark(char),
    Key(&'a str),
    Node(Id),
}

impl Display for Document {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut steps = vec![Step::Node(ROOT)];
        while let Some(step) = steps.pop() {
            match step {
                Step::Mark(mark) => out.write_char(mark)?,
                Step::Key(key) => write!(out, "{}:", Quoted(key))?,
                Step::Node(id) => match &self.nodes[id] {
                    Node::Scalar(kind, value) => {
                        write!(out, r#"{{"type":"{}","value":{}}}"#, tag(*kind), Quoted(value))?
                    }
                    Node::Array(items) | Node::Tables(items) => {
                        plan(&mut steps, ['[', ']'], items.iter().map(|&id| (None, id)))
                    }
                    Node::Table(_, entries) => {
                        plan(&mut steps, ['{', '}'], entries.iter().map(|(key, &id)| (Some(&**key), id)))
                    }
                },
            }
        }
        Ok(())
    }
}

/// Stacks the steps for `members` in their brackets, the last first.
fn plan<'a>(
    steps: &mut Vec<Step<'a>>,
    [open, close]: [char; 2],
    members: impl DoubleEndedIterator<Item = (Option<&'a str>, Id)>,
) {
    steps.push(Step::Mark(close));
    for (index, (key, id)) in members.rev().enumerate() {
        steps.extend((index > 0).then_some(Step::Mark(',')));
        steps.push(Step::Node(id));
        steps.extend(key.map(Step::Key));
    }
    steps.push(Step::Mark(open));
}

fn tag(kind: Scalar) -> &'static str {
    match kind {
        Scalar::String => "string",
        Scalar::Integer => "integer",
        Scalar::Float => "float",
        Scalar::Bool => "bool",
        Scalar::DateTime => "datetime",
        Scalar::LocalDateTime => "datetime-local",
        Scalar::Date => "date-local",
        Scalar::Time => "time-local",
    }
}

struct Quoted<'a>(&'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' => write!(out, "\\{character}")?,
                '\n' => out.write_str("\\n")?,
                _ if character.is_ascii_control() => write!(out, "\\u{:04x}", character as u32)?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}
