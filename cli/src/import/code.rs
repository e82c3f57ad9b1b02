//! Finds where code and tags end. Each function takes the text from the token's start, and gives its length.

/// `%%` and all after it.
pub fn rest(text: &str) -> Option<usize> {
    Some(text.len())
}

/// `<…>`, which nests in C++ and Java.
pub fn tag(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '<' => depth += 1,
            '>' if text[..at].ends_with('-') => {}
            '>' if depth == 1 => return Some(at + 1),
            '>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// `%?{…}`
pub fn predicate(text: &str) -> Option<usize> {
    let start = text.find('{')?;
    Some(start + braced(&text[start..])?)
}

/// `%{…%}`
pub fn prologue(text: &str) -> Option<usize> {
    let end = |is_rich| {
        let mut at = 2;
        while !text[at..].starts_with("%}") {
            at += piece(&text[at..], is_rich)?;
        }
        Some(at + 2)
    };
    end(true).or_else(|| end(false))
}

/// `{…}`
pub fn braced(text: &str) -> Option<usize> {
    let end = |is_rich| {
        let (mut at, mut depth) = (1, 1_usize);
        loop {
            match text.as_bytes()[at..] {
                [b'}', ..] if depth == 1 => return Some(at + 1),
                [b'{', ..] | [b'<', b'%', ..] => depth += 1,
                [b'}', ..] | [b'%', b'>', ..] if depth > 1 => depth -= 1,
                _ => {}
            }
            at += piece(&text[at..], is_rich)?;
        }
    };
    // What opens a D comment may be plain C, as in `a /+b`.
    end(true).or_else(|| end(false))
}

/// The comments of a good yacc file, other than those in code.
pub fn comments(mut text: &str) -> Vec<&str> {
    let (mut comments, mut sections) = (Vec::new(), 0);
    while sections < 2 {
        let length = match text.as_bytes() {
            [b'%', b'%', ..] => Some(2),
            [b'%', b'{', ..] => prologue(text),
            [b'{', ..] => braced(text),
            [b'<', ..] => tag(text),
            [b'/', b'/', ..] => text.find(['\r', '\n']).or(Some(text.len())),
            _ => piece(text, false),
        };
        let Some((found, rest)) = length.map(|length| text.split_at(length)) else { break };
        comments.extend((found.starts_with("/*") || found.starts_with("//")).then_some(found));
        (text, sections) = (rest, sections + usize::from(found == "%%"));
    }
    comments
}

/// The length of a comment, a string, a word or one character. `is_rich` adds the forms of C++, D and Java.
pub fn piece(text: &str, is_rich: bool) -> Option<usize> {
    let until = |from: usize, close: &str| Some(from + text[from..].find(close)? + close.len());
    match text.as_bytes() {
        [b'/', b'*', ..] => until(2, "*/"),
        [b'/', b'/', ..] => Some(on_line(text, b'\n').unwrap_or_else(|end| end)),
        [b'/', b'+', ..] if is_rich => nested_comment(text),
        [b'`', ..] if is_rich => until(1, "`"),
        [b'"', b'"', b'"', b'\r' | b'\n', ..] if is_rich => until(3, "\"\"\""),
        // A quote without a partner is an apostrophe, as in `#error don't`.
        [quote @ (b'"' | b'\''), ..] => Some(on_line(text, *quote).unwrap_or(1)),
        [b'<', b'<', ..] => Some(2),
        [first, ..] if first.is_ascii_alphanumeric() => {
            // C++ groups digits as in `1'000`.
            let goes_on = |c: char| c.is_ascii_alphanumeric() || c == '\'' && first.is_ascii_digit();
            let (word, after) = text.split_at(text.find(|c| !goes_on(c)).unwrap_or(text.len()));
            match (word, after.strip_prefix('"').filter(|_| is_rich)) {
                ("R" | "LR" | "uR" | "UR" | "u8R", Some(raw)) => {
                    until(word.len() + 1, &format!("){}\"", raw.split_once('(')?.0))
                }
                ("r", Some(_)) => until(2, "\""),
                _ => Some(word.len()),
            }
        }
        _ => text.chars().next().map(char::len_utf8),
    }
}

/// The length up to and with `close`, or else as an error that of the line. A backslash joins lines.
fn on_line(text: &str, close: u8) -> Result<usize, usize> {
    let mut at = 1;
    loop {
        at += match text.as_bytes()[at..] {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            [byte, ..] if byte == close => return Ok(at + 1),
            [] | [b'\r' | b'\n', ..] => return Err(at),
            _ => 1,
        };
    }
}

fn nested_comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1_usize);
    while depth > 0 {
        (at, depth) = match text.as_bytes()[at..] {
            [] => return None,
            [b'/', b'+', ..] => (at + 2, depth + 1),
            [b'+', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
