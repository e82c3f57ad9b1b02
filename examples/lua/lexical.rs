//! The parts of Lua's text that no regular expression can find.

/// The length of `[==[ … ]==]` at the start of `text`, if it opens and closes.
pub fn long_bracket(text: &str) -> Option<usize> {
    let level = level(text)?;
    let closes = |&at: &usize| {
        let rest = &text[at + 1..];
        rest.bytes().take_while(|&byte| byte == b'=').count() == level && rest[level..].starts_with(']')
    };
    text.match_indices(']').map(|(at, _)| at).find(closes).map(|at| at + level + 2)
}

/// The length of the comment at the start of `text`, unless it is a long one that never closes.
pub fn comment(text: &str) -> Option<usize> {
    match level(&text[2..]) {
        Some(_) => Some(2 + long_bracket(&text[2..])?),
        None => Some(text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())),
    }
}

/// The number of `=` in the opening long bracket at the start of `text`.
fn level(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('[')?.trim_start_matches('=');
    rest.starts_with('[').then(|| text.len() - rest.len() - 1)
}

/// Lua's loader drops a first line that starts with `#`. Its line end stays, so that lines keep their numbers.
pub fn without_shebang(text: &str) -> &str {
    if text.starts_with('#') { &text[text.find(['\n', '\r']).unwrap_or(text.len())..] } else { text }
}
