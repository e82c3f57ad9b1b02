//! An error with its line of the source, as rustc shows one.

use super::{Error, ErrorKind};
use crate::base::{BYTE_ORDER_MARK, Position, Slice, clamp};
use alloc::string::{String, ToString};
use core::fmt;
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown before the error, and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 60;

/// What [`Error::render`] gives. It displays as several lines, with no line end after the last.
#[derive(Clone, Copy, Debug)]
#[must_use = "it shows nothing until it is displayed"]
pub struct Rendered<'r> {
    error: &'r Error,
    name: &'r str,
    text: &'r str,
    color: bool,
}

impl Error {
    /// The error with its line of `text` and a caret, for a file called `name`.
    ///
    /// It has colours if standard error is a terminal and `NO_COLOR` is not set.
    pub fn render<'r>(&'r self, name: &'r str, text: &'r str) -> Rendered<'r> {
        #[cfg(feature = "std")]
        let color = std::io::IsTerminal::is_terminal(&std::io::stderr())
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        #[cfg(not(feature = "std"))]
        let color = false;
        Rendered { error: self, name, text, color }
    }
}

impl Rendered<'_> {
    /// Turns the colours on or off.
    pub fn color(self, color: bool) -> Self {
        Self { color, ..self }
    }
}

/// `text` with nothing in it that would move a terminal's cursor or turn its writing round.
fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\0'..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(c),
        '\u{7f}'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => c,
    };
    text.replace('\t', "    ").chars().map(shown).collect()
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, name, text, color } = *self;
        let span = clamp(Slice::Text(text), error.span());
        // To count lines again for each of many errors would take quadratic time.
        let known = error.0.position.filter(|known| known.offset == span.start);
        let Position { line, column, .. } =
            known.unwrap_or_else(|| Position::START.after(Slice::Text(&text[..span.start])));
        let is_shown = |&(_, c): &(usize, char)| !matches!(c, '\n' | '\r');
        let (head, tail) = text.split_at(span.start);
        let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
        let from = head
            .char_indices()
            .rev()
            .take_while(is_shown)
            .take(BEFORE)
            .last()
            .map_or(head.len(), |(at, _)| at);
        let to = tail
            .char_indices()
            .take_while(is_shown)
            .take(AFTER)
            .last()
            .map_or(0, |(at, c)| at + c.len_utf8());
        let ellipsis = |next: Option<char>| if next.is_some_and(|c| is_shown(&(0, c))) { "…" } else { "" };
        let before = [ellipsis(head[..from].chars().next_back()), &printable(&head[from..])].concat();
        let carets = "^".repeat(printable(&tail[..to.min(span.len())]).width().max(1));

        let is_warning = error.kind() == ErrorKind::Warning;
        let [loud, bold, blue, plain] =
            [if is_warning { "\x1b[1;33m" } else { "\x1b[1;31m" }, "\x1b[1m", "\x1b[1;94m", "\x1b[0m"]
                .map(|code| if color { code } else { "" });
        let (level, gutter) =
            (if is_warning { "warning" } else { "error" }, " ".repeat(line.to_string().len()));
        writeln!(f, "{loud}{level}{plain}{bold}: {}{plain}", printable(&error.complaint().to_string()))?;
        writeln!(f, "{gutter}{blue}-->{plain} {}:{line}:{column}", printable(name))?;
        writeln!(f, "{gutter} {blue}|{plain}")?;
        writeln!(
            f,
            "{blue}{line} |{plain} {before}{}{}",
            printable(&tail[..to]),
            ellipsis(tail[to..].chars().next())
        )?;
        write!(f, "{gutter} {blue}|{plain} {:1$}{loud}{carets}", "", before.width())?;
        error.repair().map_or(Ok(()), |repair| write!(f, " {}", printable(repair)))?;
        f.write_str(plain)
    }
}
