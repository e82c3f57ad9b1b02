//! Puts the grammar's text into HTML and JSON so that it stays text.

use std::fmt::Display;

/// `text` for use between tags. Quotes are left alone: no attribute holds more than an identifier.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// `text` escaped, with what stands between backticks as code.
pub fn prose(text: &str) -> String {
    let text = escape(text);
    let parts: Vec<&str> = text.split('`').collect();
    if parts.len().is_multiple_of(2) || text.contains("``") {
        return text;
    }
    let part =
        |(at, part): (usize, &str)| if at % 2 == 1 { format!("<code>{part}</code>") } else { part.into() };
    parts.into_iter().enumerate().map(part).collect()
}

/// A doc comment, if there is one.
pub fn docs(text: &str) -> String {
    if text.trim().is_empty() {
        String::new()
    } else {
        format!("<p class=\"doc\">{}</p>", prose(text.trim()))
    }
}

/// A JSON string that cannot end its `<script>`, nor open a comment there.
pub fn string(text: &str) -> String {
    let mut json = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            '<' | '\0'..' ' => json += &format!("\\u{:04x}", c as u32),
            _ => json.push(c),
        }
    }
    json + "\""
}

/// A JSON array of values that are JSON already.
pub fn array(values: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(","))
}
