//! Assembly text, as `.OUT` and Rust actions write it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

/// The widths of the label and operation fields, without the blank after each.
const WIDTH: usize = 8;

/// Lines with a label, an operation and an operand, and the counters that a compiler needs.
///
/// It displays with the operation in column 10. The helpers are those of COMCOM (Rucker, 1973).
///
/// ```
/// let mut listing = sentential::Listing::new();
/// let (label, temporary) = (listing.new_label(), listing.new_temporary());
/// listing.line(&label, "STAQ", &temporary);
/// assert_eq!(listing.to_string(), "L.001    STAQ     T.01\n");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listing {
    lines: Vec<Line>,
    /// Whether the last line can still be written to.
    is_open: bool,
    in_label: bool,
    labels: usize,
    temporaries: usize,
    operands: Vec<String>,
}

/// A field of a [`Line`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// From column 1.
    Label,
    /// From column 10. The operand follows it, after a blank.
    Operation,
}

/// A line of a [`Listing`]. It displays without a line end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line {
    label: String,
    rest: String,
}

impl Line {
    /// The label field.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The first word after the label field.
    pub fn operation(&self) -> &str {
        self.rest.split_whitespace().next().unwrap_or_default()
    }

    /// All that follows the operation.
    pub fn operand(&self) -> &str {
        self.rest.trim_start()[self.operation().len()..].trim()
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rest.is_empty() {
            f.write_str(&self.label)
        } else {
            write!(f, "{:WIDTH$} {}", self.label, self.rest)
        }
    }
}

impl Listing {
    /// An empty listing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The lines so far, an open one included.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Adds `text` to the open line. A new line starts in the operation field.
    pub fn put(&mut self, text: impl fmt::Display) {
        if !core::mem::replace(&mut self.is_open, true) {
            self.lines.push(Line::default());
        }
        if let Some(line) = self.lines.last_mut() {
            _ = write!(if self.in_label { &mut line.label } else { &mut line.rest }, "{text}");
        }
    }

    /// Chooses the field of the open line that [`put`](Self::put) adds to.
    pub fn move_to(&mut self, field: Field) {
        self.in_label = field == Field::Label;
    }

    /// Ends the open line, or writes an empty one.
    pub fn end_line(&mut self) {
        self.put("");
        (self.is_open, self.in_label) = (false, false);
    }

    /// Writes a whole line, with the operand in column 19. Any of the three may be empty.
    pub fn line(
        &mut self,
        label: impl fmt::Display,
        operation: impl fmt::Display,
        operand: impl fmt::Display,
    ) {
        start_label_line(self);
        self.put(label);
        self.move_to(Field::Operation);
        self.put(format!("{:WIDTH$} {operand}", format!("{operation}")).trim_end());
        self.end_line();
    }

    /// The next label: `L.001`, `L.002`, …. `*1` draws on the same counter.
    pub fn new_label(&mut self) -> String {
        label_name(label_number(self))
    }

    /// The next temporary: `T.01`, `T.02`, ….
    pub fn new_temporary(&mut self) -> String {
        self.temporaries += 1;
        format!("T.{:02}", self.temporaries)
    }

    /// Gives back the latest temporary, so that it is the next again.
    pub fn release_temporary(&mut self) {
        self.temporaries = self.temporaries.saturating_sub(1);
    }

    /// Puts `operand` on the operand stack, where it waits for a later action.
    ///
    /// ```
    /// let mut listing = sentential::Listing::new();
    /// let temporary = listing.new_temporary();
    /// listing.push_operand(&temporary);
    /// assert_eq!(listing.pop_operand().as_deref(), Some("T.01"));
    /// listing.release_temporary();
    /// assert_eq!(listing.new_temporary(), temporary);
    /// ```
    pub fn push_operand(&mut self, operand: impl fmt::Display) {
        self.operands.push(format!("{operand}"));
    }

    /// Takes the top of the operand stack.
    pub fn pop_operand(&mut self) -> Option<String> {
        self.operands.pop()
    }

    /// Empties the operand stack, and gives back all temporaries.
    pub fn reset_operands(&mut self) {
        self.operands.clear();
        self.temporaries = 0;
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

/// Leaves any open line, and starts the next in its label field.
pub fn start_label_line(listing: &mut Listing) {
    (listing.is_open, listing.in_label) = (false, true);
}

/// The number of a new label.
pub fn label_number(listing: &mut Listing) -> usize {
    listing.labels += 1;
    listing.labels
}

/// How the label `number` is written.
pub fn label_name(number: usize) -> String {
    format!("L.{number:03}")
}
