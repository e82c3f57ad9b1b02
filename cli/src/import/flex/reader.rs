//! Splits a flex file into its definitions, start conditions and rules. Like flex, it goes by lines.

use crate::import::code::{braced, piece, prologue};
use crate::import::syntax::Mistake;
use std::collections::HashMap;

/// What a flex file says.
#[derive(Default)]
pub struct File<'a> {
    pub definitions: HashMap<&'a str, &'a str>,
    /// The start conditions, `INITIAL` first, each with whether it has the rules that name none.
    pub conditions: Vec<(&'a str, bool)>,
    pub any_case: bool,
    pub rules: Vec<Rule<'a>>,
    /// The C code around the rules.
    pub code: Vec<&'a str>,
}

/// A pattern with its action.
pub struct Rule<'a> {
    pub conditions: Vec<usize>,
    pub pattern: &'a str,
    pub action: &'a str,
}

type Read<'a, T> = Result<T, Mistake<'a>>;

fn split_line(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, &text[text.len()..]))
}

fn unblank(text: &str) -> &str {
    text.trim_start_matches([' ', '\t'])
}

/// Reads `text`, whose lines end in LF.
pub fn read(text: &str) -> Read<'_, File<'_>> {
    let mut file = File { conditions: vec![("INITIAL", true)], ..File::default() };
    let rules = file.declarations(text)?;
    file.rules(rules)?;
    // The action `|` is that of the next rule.
    for at in (1..file.rules.len()).rev() {
        if file.rules[at - 1].action.starts_with('|') {
            file.rules[at - 1].action = file.rules[at].action;
        }
    }
    if file.rules.is_empty() { Err(Mistake::new(&rules[..0], "there are no rules")) } else { Ok(file) }
}

impl<'a> File<'a> {
    /// Passes over the comment or the block of code that `text` starts with, if it does.
    fn block(&mut self, text: &'a str) -> Read<'a, Option<&'a str>> {
        let length = match text.as_bytes() {
            [b'/', b'*', ..] => piece(text, false),
            [b'%', b'{', ..] => prologue(text),
            [b'%', b't', b'o', b'p', ..] => text.find('{').and_then(|at| Some(at + braced(&text[at..])?)),
            _ => return Ok(None),
        };
        let (code, rest) = text.split_at(length.ok_or(Mistake::new(&text[..2], "this is never closed"))?);
        self.code.push(code);
        Ok(Some(rest))
    }

    /// Gives what follows the first `%%`.
    fn declarations(&mut self, mut text: &'a str) -> Read<'a, &'a str> {
        while !text.starts_with("%%") {
            if text.is_empty() {
                return Err(Mistake::new(text, "expected `%%` before the lexer's rules"));
            } else if let Some(rest) = self.block(unblank(text))? {
                text = rest;
                continue;
            }
            let (line, rest) = split_line(text);
            let (word, value) = line.split_once([' ', '\t']).unwrap_or((line, ""));
            let names = value.split("/*").next().unwrap_or(value).split_whitespace();
            match word.as_bytes() {
                b"%option" => {
                    for name in names {
                        match name {
                            "case-insensitive" | "caseless" => self.any_case = true,
                            "case-sensitive" | "caseful" => self.any_case = false,
                            _ => {}
                        }
                    }
                }
                [b'%', kind @ (b's' | b'S' | b'x' | b'X'), ..] => {
                    self.conditions.extend(names.map(|name| (name, kind.eq_ignore_ascii_case(&b's'))));
                }
                [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                    let value = unblank(value);
                    self.definitions.insert(word, &value[..pattern_length(value)]);
                }
                _ => {}
            }
            text = rest;
        }
        Ok(split_line(text).1)
    }

    fn rules(&mut self, mut text: &'a str) -> Read<'a, ()> {
        // The conditions of each open `<…>{`.
        let mut scopes: Vec<Vec<usize>> = Vec::new();
        while !text.is_empty() && !text.starts_with("%%") {
            let ((line, next), mut start) = (split_line(text), unblank(text));
            if let Some(rest) = self.block(start)? {
                text = rest;
                continue;
            }
            let is_code = start.len() < text.len() && (scopes.is_empty() || start.starts_with("//"));
            if line.trim().is_empty() || is_code || start.starts_with('}') && scopes.pop().is_some() {
                text = next;
                continue;
            }
            let mut conditions = scopes.concat();
            if start.starts_with('<') && !start.starts_with("<<EOF>>") {
                let (names, rest) =
                    start[1..].split_once('>').ok_or(Mistake::new(&start[..1], "this is never closed"))?;
                for name in names.split(',').map(str::trim) {
                    let known =
                        (0..self.conditions.len()).filter(|&at| name == "*" || name == self.conditions[at].0);
                    let before = conditions.len();
                    conditions.extend(known);
                    if conditions.len() == before {
                        return Err(Mistake::new(
                            name,
                            format!("`{name}` is not declared as a start condition"),
                        ));
                    }
                }
                start = rest;
                if let Some(inside) =
                    rest.trim_start().strip_prefix('{').filter(|it| it.starts_with(char::is_whitespace))
                {
                    scopes.push(conditions);
                    text = inside;
                    continue;
                }
            }
            if conditions.is_empty() {
                conditions.extend((0..self.conditions.len()).filter(|&at| self.conditions[at].1));
            }
            conditions.sort_unstable();
            conditions.dedup();
            let (pattern, rest) = start.split_at(pattern_length(start));
            let rest = unblank(rest);
            let (action, rest) = rest.split_at(action_length(rest)?);
            self.rules.push(Rule { conditions, pattern, action });
            text = split_line(rest).1;
        }
        self.code.push(text);
        Ok(())
    }
}

/// A pattern ends at the first blank outside quotes, classes and `(?x: … )`.
fn pattern_length(text: &str) -> usize {
    let (bytes, mut at, mut close, mut groups) = (text.as_bytes(), 0, None, 0_usize);
    loop {
        at += match (&bytes[at..], close) {
            ([], _) | ([b'\n', ..], Some(_)) => return at,
            ([b' ' | b'\t' | b'\n', ..], None) if groups == 0 => return at,
            ([b'\\', next, ..], _) if *next != b'\n' => 2,
            ([b'[', b':', ..], Some(b']')) => split_line(&text[at..]).0.find(":]").map_or(1, |end| end + 2),
            ([byte, ..], Some(wanted)) => {
                close = close.filter(|_| *byte != wanted);
                1
            }
            ([b'[', rest @ ..], None) => {
                close = Some(b']');
                // The first member may be a `]`.
                1 + [&b"]"[..], b"^]"]
                    .iter()
                    .find(|first| rest.starts_with(first))
                    .map_or(0, |first| first.len())
            }
            (rest, None) => {
                match rest {
                    [b'"', ..] => close = Some(b'"'),
                    [b'(', next, ..] if groups > 0 || *next == b'?' => groups += 1,
                    [b')', ..] => groups = groups.saturating_sub(1),
                    _ => {}
                }
                1
            }
        };
    }
}

/// An action ends with the first line that leaves no brace open.
fn action_length(text: &str) -> Read<'_, usize> {
    let mut at = 0;
    while !(text[at..].is_empty() || text[at..].starts_with('\n')) {
        let rest = &text[at..];
        let length = match rest.as_bytes() {
            [b'{', ..] => braced(rest),
            [b'%', b'{', ..] => prologue(rest),
            [b'/', b'/', ..] => Some(split_line(rest).0.len()),
            _ => piece(rest, false),
        };
        at += length.ok_or_else(|| Mistake::new(&rest[..1], "this is never closed"))?;
    }
    Ok(at)
}
