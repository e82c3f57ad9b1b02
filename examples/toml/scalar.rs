//! What a token means: strings lose their quotes and escapes, and numbers and dates are checked for range.
//!
//! Each function relies on its token's pattern. After a fault it still gives a value, so that checking goes on.

use super::ast::{Fault, Scalar, Text};

/// The value of a token, as toml-test writes it.
pub fn decode(kind: Scalar, token: Text<'_>, faults: &mut Vec<Fault>) -> String {
    match kind {
        Scalar::String => string(token, faults),
        Scalar::Integer => integer(token, faults).to_string(),
        Scalar::Float => float(token.text),
        Scalar::Bool => token.text.to_owned(),
        Scalar::DateTime | Scalar::LocalDateTime | Scalar::Date | Scalar::Time => moment(kind, token, faults),
    }
}

/// The value of a string of any kind, or of a bare key.
pub fn string(token: Text<'_>, faults: &mut Vec<Fault>) -> String {
    let text = token.text;
    if !text.starts_with(['"', '\'']) {
        return text.to_owned();
    }
    let is_long = text.starts_with("\"\"\"") || text.starts_with("'''");
    let quotes = if is_long { 3 } else { 1 };
    let end = text.len() - quotes;
    let mut at = quotes + if is_long { line_end(&text[quotes..]) } else { 0 };
    let mut value = String::new();
    while let Some(character) = text[at..end].chars().next() {
        let rest = &text[at..end];
        let (length, meaning) = match character {
            '\\' if text.starts_with('"') => escape(rest),
            _ if line_end(rest) > 0 => (line_end(rest), Ok(Some('\n'))),
            _ if character.is_ascii_control() && character != '\t' => {
                (1, Err(format!("a string cannot have the control character U+{:04X}", character as u32)))
            }
            _ => (character.len_utf8(), Ok(Some(character))),
        };
        match meaning {
            Ok(character) => value.extend(character),
            Err(message) => faults.push(token.fault_in(at..at + length, message)),
        }
        at += length;
    }
    value
}

/// The length of the line end at the start of `text`, or 0.
fn line_end(text: &str) -> usize {
    if text.starts_with("\r\n") { 2 } else { usize::from(text.starts_with('\n')) }
}

/// The length and the meaning of the escape at the start of `text`.
fn escape(text: &str) -> (usize, Result<Option<char>, String>) {
    let letter = text[1..].chars().next().unwrap_or('\\');
    let character = match letter {
        'b' => '\u{8}',
        't' => '\t',
        'n' => '\n',
        'f' => '\u{C}',
        'r' => '\r',
        '"' | '\\' => letter,
        'u' | 'U' => {
            let wanted = if letter == 'u' { 4 } else { 8 };
            let found = text.bytes().skip(2).take(wanted).take_while(u8::is_ascii_hexdigit).count();
            if found < wanted {
                return (2 + found, Err(format!("`\\{letter}` needs {wanted} hexadecimal digits")));
            }
            let character = u32::from_str_radix(&text[2..2 + found], 16).ok().and_then(char::from_u32);
            return (2 + found, character.map(Some).ok_or("this is not a Unicode scalar value".into()));
        }
        _ => {
            let mut rest = text[1..].trim_start_matches([' ', '\t']);
            if line_end(rest) == 0 {
                return (1 + letter.len_utf8(), Err("unknown escape".into()));
            }
            while line_end(rest) > 0 {
                rest = rest[line_end(rest)..].trim_start_matches([' ', '\t']);
            }
            return (text.len() - rest.len(), Ok(None));
        }
    };
    (2, Ok(Some(character)))
}

fn integer(token: Text<'_>, faults: &mut Vec<Fault>) -> i64 {
    let digits = token.text.replace('_', "");
    let value = match digits.split_at_checked(2) {
        Some(("0x", digits)) => i64::from_str_radix(digits, 16),
        Some(("0o", digits)) => i64::from_str_radix(digits, 8),
        Some(("0b", digits)) => i64::from_str_radix(digits, 2),
        _ => digits.parse(),
    };
    value.inspect_err(|_| faults.push(token.fault("this integer does not fit in 64 bits"))).unwrap_or(0)
}

fn float(text: &str) -> String {
    match text.replace('_', "").parse::<f64>() {
        Ok(value) if !value.is_nan() => format!("{value:?}"),
        _ => "nan".to_owned(),
    }
}

/// A date, a time or both, in the form of RFC 3339.
fn moment(kind: Scalar, token: Text<'_>, faults: &mut Vec<Fault>) -> String {
    let text = token.text;
    let number = |at: usize, digits: usize| text[at..at + digits].parse::<u32>().unwrap_or(0);
    let mut check = |name: &str, at: usize, least: u32, most: u32| {
        if !(least..=most).contains(&number(at, 2)) {
            faults.push(token.fault_in(at..at + 2, format!("the {name} must be from {least:02} to {most}")));
        }
    };
    let has_date = !matches!(kind, Scalar::Time);
    if has_date {
        check("month", 5, 1, 12);
        check("day", 8, 1, days_in(number(0, 4), number(5, 2)));
    }
    if !matches!(kind, Scalar::Date) {
        let at = if has_date { 11 } else { 0 };
        check("hour", at, 0, 23);
        check("minute", at + 3, 0, 59);
        // A leap second is the 60th.
        check("second", at + 6, 0, 60);
    }
    if matches!(kind, Scalar::DateTime) && !text.ends_with(['Z', 'z']) {
        check("offset's hour", text.len() - 5, 0, 23);
        check("offset's minute", text.len() - 2, 0, 59);
    }
    text.to_ascii_uppercase().replace(' ', "T")
}

fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 if year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
