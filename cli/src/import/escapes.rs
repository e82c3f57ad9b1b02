//! Reads C's escapes, and keeps text from becoming code in the output.

use super::syntax::Mistake;

/// The text of a character or a string, given with its quotes.
pub fn unquote(quoted: &str) -> Result<String, Mistake<'_>> {
    let (mut rest, mut bytes) = (&quoted[1..quoted.len() - 1], Vec::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let length =
            unescape(escape, &mut bytes).ok_or_else(|| Mistake::new(quoted, "this has an invalid escape"))?;
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    // Bytes that are not UTF-8 are taken for Latin-1.
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect());
    if quoted.starts_with('\'') && text.chars().count() != 1 {
        return Err(Mistake::new(quoted, "a character token is exactly one character"));
    }
    Ok(text)
}

/// Appends what the text after a backslash stands for, and gives the length of the escape.
fn unescape(escape: &str, bytes: &mut Vec<u8>) -> Option<usize> {
    let (start, radix, most) = match escape.chars().next()? {
        '0'..='7' => (0, 8, 3),
        'x' => (1, 16, usize::MAX),
        'u' => (1, 16, 4),
        'U' => (1, 16, 8),
        letter => {
            bytes.push(b"\x07\x08\x0C\n\r\t\x0B\\'\"?"["abfnrtv\\'\"?".find(letter)?]);
            return Some(1);
        }
    };
    let digits = escape[start..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
    let code = u32::from_str_radix(&escape[start..start + digits], radix).ok().filter(|&code| code != 0)?;
    if escape.starts_with(['u', 'U']) {
        bytes.extend(char::from_u32(code).filter(|_| digits == most)?.to_string().bytes());
    } else {
        bytes.push(code.try_into().ok()?);
    }
    Some(start + digits)
}

/// `text` as it can stand in a line comment: without line ends, or the invisible marks that rustc refuses.
pub fn one_line(text: &str) -> String {
    text.chars().map(|c| if "\\'\"".contains(c) { c.into() } else { c.escape_debug().to_string() }).collect()
}
