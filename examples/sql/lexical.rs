//! What a regular expression cannot tell about PostgreSQL's tokens.

use sentential::Control;

/// The length of `$tag$ … $tag$` at the start of `text`, if it closes.
pub fn dollar_quoted(text: &str) -> Option<usize> {
    let (tag, rest) = text.split_at(text[1..].find('$')? + 2);
    Some(rest.find(tag)? + 2 * tag.len())
}

/// The length of the operator at the start of `text`. It stops before a comment, and it ends in a sign only if
/// it has a character that the SQL standard does not use.
pub fn operator(text: &str) -> Option<usize> {
    let ends = |&(at, c): &(usize, char)| {
        !"+-*/<>=~!@#%^&|`?".contains(c) || text[at..].starts_with("--") || text[at..].starts_with("/*")
    };
    let run = &text[..text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)];
    let is_standard = run.chars().all(|c| "+-*/<>=".contains(c));
    Some(if is_standard { run.trim_end_matches(['+', '-']).len() } else { run.len() })
}

/// Whether the token is the word `first`, and the word after it is one of `seconds`.
pub fn is_pair(at: &Control, first: &str, seconds: &[&str]) -> bool {
    at.last_token().eq_ignore_ascii_case(first) && {
        let next = first_word(at.rest());
        seconds.iter().any(|second| second.eq_ignore_ascii_case(next))
    }
}

/// The word that `text` starts with, after any white space and comments.
fn first_word(mut text: &str) -> &str {
    let mut comments = 0;
    while let Some(first) = text.chars().next() {
        let length = match text.get(..2) {
            Some("/*") => {
                comments += 1;
                2
            }
            Some("*/") if comments > 0 => {
                comments -= 1;
                2
            }
            Some("--") if comments == 0 => text.find(['\n', '\r']).unwrap_or(text.len()),
            _ if comments > 0 || first.is_ascii_whitespace() => first.len_utf8(),
            _ => break,
        };
        text = &text[length..];
    }
    let end = text.find(|c: char| c.is_ascii() && !c.is_alphanumeric() && !"_$".contains(c));
    &text[..end.unwrap_or(text.len())]
}

/// Whether the escapes of `E'…'` give UTF-8 with no zero byte.
pub fn has_good_escapes(token: &str) -> bool {
    let mut value = Decoder { rest: token, ..Decoder::default() };
    while value.reach('\\') {
        let digits =
            |text: &str, radix, most| text.chars().take(most).take_while(|c| c.is_digit(radix)).count();
        let rest = value.rest;
        let done = match rest.chars().next() {
            Some('u') => value.code_point(1, 4),
            Some('U') => value.code_point(1, 8),
            Some('x') if digits(&rest[1..], 16, 2) > 0 => value.byte(1, digits(&rest[1..], 16, 2), 16),
            Some('0'..='7') => value.byte(0, digits(rest, 8, 3), 8),
            _ => value.character(),
        };
        if done.is_none() {
            return false;
        }
    }
    value.is_text()
}

/// Whether each escape of `U&'…'` or `U&"…"`, with or without `UESCAPE 'c'`, names a character.
pub fn has_good_code_points(token: &str) -> bool {
    let before = token.strip_suffix('\'').and_then(|text| Some((text.char_indices().last()?, text)));
    let clause = before.and_then(|((at, escape), text)| {
        let head = text[..at].strip_suffix('\'')?.trim_end();
        let (quoted, word) = head.split_at_checked(head.len().checked_sub("uescape".len())?)?;
        let is_closed = quoted.matches(&token[2..3]).count() % 2 == 0;
        (is_closed && word.eq_ignore_ascii_case("uescape")).then_some((quoted, escape))
    });
    let (rest, escape) = clause.unwrap_or((token, '\\'));
    if !escape.is_ascii_graphic() || escape.is_ascii_hexdigit() || "+\"".contains(escape) {
        return false;
    }
    let mut value = Decoder { rest: &rest[2..], ..Decoder::default() };
    while value.reach(escape) {
        let done = match value.rest.chars().next() {
            Some('+') => value.code_point(1, 6),
            Some(next) if next == escape => value.character(),
            _ => value.code_point(0, 4),
        };
        if done.is_none() {
            return false;
        }
    }
    value.is_text()
}

/// Turns a string into its bytes. A step gives `None` at a malformed escape.
#[derive(Default)]
struct Decoder<'a> {
    rest: &'a str,
    bytes: Vec<u8>,
    /// The first half of a surrogate pair, and how many bytes there were before it.
    high: Option<(u32, usize)>,
}

impl Decoder<'_> {
    /// Copies the text up to the next `escape`, and passes that, if there is one.
    fn reach(&mut self, escape: char) -> bool {
        let split = self.rest.split_once(escape);
        let (plain, rest) = split.unwrap_or((self.rest, ""));
        self.bytes.extend(plain.bytes());
        self.rest = rest;
        split.is_some()
    }

    fn character(&mut self) -> Option<()> {
        let (first, rest) = self.rest.split_at(self.rest.chars().next()?.len_utf8());
        self.bytes.extend(first.bytes());
        self.rest = rest;
        Some(())
    }

    fn number(&mut self, prefix: usize, digits: usize, radix: u32) -> Option<u32> {
        let (text, rest) = self.rest[prefix..].split_at_checked(digits)?;
        self.rest = rest;
        text.chars().try_fold(0, |number, digit| Some(number * radix + digit.to_digit(radix)?))
    }

    fn byte(&mut self, prefix: usize, digits: usize, radix: u32) -> Option<()> {
        let number = self.number(prefix, digits, radix)?;
        self.bytes.push(number as u8);
        Some(())
    }

    fn code_point(&mut self, prefix: usize, digits: usize) -> Option<()> {
        let number = match (self.high.take(), self.number(prefix, digits, 16)?) {
            (None, high @ 0xD800..=0xDBFF) => {
                self.high = Some((high, self.bytes.len()));
                return Some(());
            }
            (Some((high, at)), low @ 0xDC00..=0xDFFF) if at == self.bytes.len() => {
                0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00)
            }
            (Some(_), _) => return None,
            (None, number) => number,
        };
        self.bytes.extend(char::from_u32(number)?.encode_utf8(&mut [0; 4]).bytes());
        Some(())
    }

    fn is_text(&self) -> bool {
        self.high.is_none() && !self.bytes.contains(&0) && str::from_utf8(&self.bytes).is_ok()
    }
}
