//! Reading assembly text, and the errors in it.

use std::fmt;

/// A mistake, or a doubt, about one line of assembly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssemblyError {
    line: usize,
    message: String,
}

impl AssemblyError {
    #[doc(hidden)]
    pub fn new(line: usize, message: impl fmt::Display) -> Self {
        Self { line, message: message.to_string() }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong, without the line.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for AssemblyError {}

/// All the mistakes in a program, in the order of their lines. It displays one to a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssemblyErrors(Vec<AssemblyError>);

impl AssemblyErrors {
    /// Fails if there are any `errors`.
    #[doc(hidden)]
    pub fn check(mut errors: Vec<AssemblyError>) -> Result<(), Self> {
        errors.sort_by_key(AssemblyError::line);
        errors.dedup();
        if errors.is_empty() { Ok(()) } else { Err(Self(errors)) }
    }

    /// The mistakes. There is at least one.
    pub fn errors(&self) -> &[AssemblyError] {
        &self.0
    }
}

impl fmt::Display for AssemblyErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(at, error)| write!(f, "{}{error}", if at > 0 { "\n" } else { "" }))
    }
}

impl std::error::Error for AssemblyErrors {}

/// A user's text for a message: in backquotes, cut short, and with control characters escaped.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let start: String = text.chars().take(LONGEST).map(shown).collect();
    format!("`{start}{}`", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

/// The lines of `text` with their numbers. LF, CRLF and CR end a line; a byte-order mark is skipped.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    (1..).zip(text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')))
}

/// One line of assembly, cut at its blanks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Card<'t> {
    /// Its number, from 1.
    pub line: usize,
    /// The whole line, as written.
    pub text: &'t str,
    /// The word that starts in column 1, if any, in upper case.
    pub label: String,
    /// The next word, in upper case. It is empty on a card that has only a label.
    pub operation: String,
    /// The next word, in upper case. It goes on over blanks that follow a comma.
    pub operand: String,
}

/// The cards of `text`, without blank lines and comments, which have `*` in column 1.
pub fn cards(text: &str) -> impl Iterator<Item = Card<'_>> {
    lines(text).filter(|(_, text)| !text.trim().is_empty() && !text.starts_with('*')).map(|(line, text)| {
        let mut words = text.split_whitespace().map(str::to_ascii_uppercase);
        let label = if text.starts_with(char::is_whitespace) { None } else { words.next() };
        let operation = words.next().unwrap_or_default();
        let mut operand = words.next().unwrap_or_default();
        while let Some(more) = operand.ends_with(',').then(|| words.next()).flatten() {
            operand += &more;
        }
        Card { line, text, label: label.unwrap_or_default(), operation, operand }
    })
}
