//! flex's regular expressions: reads them, tries them on short texts, and writes them in the syntax of `regex`.
//!
//! flex matches bytes, and we match characters. A class that has all bytes above 127 gets all characters
//! above 127; one that has only some of them has no translation.

use std::collections::HashMap;

const DEEPEST: usize = 40;
/// How many parts a pattern may have once its definitions are written out.
const LARGEST: usize = 20_000;
/// The longest text that [`Pattern::matches`] can try.
const LONGEST: usize = 63;

/// A regular expression.
#[derive(Clone)]
pub enum Pattern {
    /// ASCII characters by their bits, and whether all others belong too.
    Class(u128, bool),
    /// A character above 127.
    Wide(char),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat(Box<Pattern>, u32, Option<u32>),
}

type Read<T> = Result<T, String>;

#[derive(Clone, Copy)]
struct Flags {
    any_case: bool,
    dot_is_all: bool,
    is_spaced: bool,
    depth: usize,
}

struct Reader<'r> {
    rest: &'r str,
    definitions: &'r HashMap<&'r str, &'r str>,
    size: usize,
}

/// Reads `text`. Also gives whether it has a context, `^`, `$` or `/…`, which is left out.
pub fn read(text: &str, definitions: &HashMap<&str, &str>, any_case: bool) -> Read<(Pattern, bool)> {
    let mut reader = Reader { rest: text, definitions, size: 0 };
    let is_anchored = reader.eat("^");
    let pattern = reader.choice(Flags { any_case, dot_is_all: false, is_spaced: false, depth: 0 })?;
    if reader.rest.starts_with(')') {
        return Err("a `)` has no partner".to_owned());
    }
    Ok((pattern, is_anchored || !reader.rest.is_empty()))
}

fn bits(test: impl Fn(&u8) -> bool) -> u128 {
    (0..128).filter(test).fold(0, |bits, byte| bits | 1 << byte)
}

fn in_case(set: u128, flags: Flags) -> u128 {
    let has = |byte: u8| set >> byte & 1 == 1;
    if flags.any_case {
        bits(|byte| has(byte.to_ascii_lowercase()) || has(byte.to_ascii_uppercase()))
    } else {
        set
    }
}

fn lone_byte() -> String {
    "it has single bytes above 127, and patterns here match characters".to_owned()
}

impl Reader<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Read<char> {
        let c = self.rest.chars().next().ok_or("a bracket or a quote is not closed")?;
        self.rest = &self.rest[c.len_utf8()..];
        Ok(c)
    }

    fn until(&mut self, close: &str) -> Read<String> {
        let (inside, rest) = self.rest.split_once(close).ok_or(format!("a `{close}` is missing"))?;
        self.rest = rest;
        Ok(inside.to_owned())
    }

    fn choice(&mut self, mut flags: Flags) -> Read<Pattern> {
        flags.depth += 1;
        let mut choices = vec![Vec::new()];
        while !(self.rest.is_empty() || self.rest == "$" || self.rest.starts_with(')')) {
            self.size += 1;
            if flags.depth > DEEPEST || self.size > LARGEST {
                return Err("it is too big, or a definition uses itself".to_owned());
            } else if flags.is_spaced && self.eat("/*") {
                self.until("*/")?;
            } else if self.eat("(?#") {
                self.until(")")?;
            } else if flags.is_spaced && self.rest.starts_with(char::is_whitespace) {
                self.next()?;
            } else if self.rest.starts_with('/') {
                break;
            } else if self.eat("|") {
                choices.push(Vec::new());
            } else if let Some(last) = choices.last_mut() {
                last.push(self.repeated(flags)?);
            }
        }
        Ok(Pattern::of(
            choices.into_iter().map(|parts| Pattern::of(parts, Pattern::Sequence)).collect(),
            Pattern::Choice,
        ))
    }

    fn repeated(&mut self, flags: Flags) -> Read<Pattern> {
        let mut pattern = self.atom(flags)?;
        for _ in flags.depth..=DEEPEST {
            let is_count = self
                .rest
                .strip_prefix('{')
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
            let signs = [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))];
            let (least, most) = if is_count && self.eat("{") {
                let counts = self.until("}")?;
                let number = |text: &str| text.parse::<u16>().map(u32::from).map_err(|_| "a count is bad");
                let (least, most) = counts.split_once(',').unwrap_or((&counts, &counts));
                (number(least)?, (!most.is_empty()).then(|| number(most)).transpose()?)
            } else if let Some((_, counts)) = signs.into_iter().find(|(sign, _)| self.eat(sign)) {
                counts
            } else {
                break;
            };
            pattern = Pattern::Repeat(Box::new(pattern), least, most);
        }
        Ok(pattern)
    }

    fn atom(&mut self, mut flags: Flags) -> Read<Pattern> {
        match self.next()? {
            '.' => Ok(Pattern::Class(bits(|&byte| byte != b'\n' || flags.dot_is_all), true)),
            '"' => {
                let mut parts = Vec::new();
                while !self.eat("\"") {
                    let c = self.next()?;
                    parts.push(self.character(c, flags)?);
                }
                Ok(Pattern::of(parts, Pattern::Sequence))
            }
            '[' => {
                let (mut low, mut high) = self.class(flags)?;
                while let Some(sign) = ["{-}[", "{+}["].into_iter().find(|sign| self.eat(sign)) {
                    let other = self.class(flags)?;
                    (low, high) = if sign == "{-}[" {
                        (low & !other.0, high & !other.1)
                    } else {
                        (low | other.0, high | other.1)
                    };
                }
                if high == 0 || high == u128::MAX {
                    Ok(Pattern::Class(low, high != 0))
                } else {
                    Err(lone_byte())
                }
            }
            '(' => {
                let (options, mut is_on) =
                    (if self.eat("?") { self.until(":")? } else { String::new() }, true);
                for option in options.chars() {
                    match option {
                        'i' => flags.any_case = is_on,
                        's' => flags.dot_is_all = is_on,
                        'x' => flags.is_spaced = is_on,
                        '-' => is_on = false,
                        _ => return Err(format!("`{option}` is no option of a group")),
                    }
                }
                let inner = self.choice(flags)?;
                if self.eat(")") { Ok(inner) } else { Err("a `(` is not closed".to_owned()) }
            }
            '{' => {
                let name = self.until("}")?;
                let text = *self.definitions.get(&*name).ok_or(format!("`{name}` is not defined"))?;
                let outer = std::mem::replace(&mut self.rest, text);
                let inner = self.choice(flags)?;
                let is_whole = std::mem::replace(&mut self.rest, outer).is_empty();
                if is_whole { Ok(inner) } else { Err(format!("`{name}` is not a plain pattern")) }
            }
            c @ ('*' | '+' | '?') => Err(format!("a `{c}` has nothing to repeat")),
            c => self.character(c, flags),
        }
    }

    fn character(&mut self, first: char, flags: Flags) -> Read<Pattern> {
        if !first.is_ascii() {
            return Ok(Pattern::Wide(first));
        }
        let byte = self.byte(first)?;
        if byte.is_ascii() { Ok(Pattern::Class(in_case(1 << byte, flags), false)) } else { Err(lone_byte()) }
    }

    /// The byte that `first` and any escape after it stand for.
    fn byte(&mut self, first: char) -> Read<u8> {
        let ascii = |c: char| if c.is_ascii() { Ok(c as u8) } else { Err(lone_byte()) };
        if first != '\\' {
            return ascii(first);
        }
        let (start, radix) = if self.rest.starts_with('x') { (1, 16) } else { (0, 8) };
        let end =
            start + self.rest[start..].chars().take(3 - start).take_while(|c| c.is_digit(radix)).count();
        if end > start {
            let byte =
                u8::from_str_radix(&self.rest[start..end], radix).map_err(|_| "an escape is too large")?;
            self.rest = &self.rest[end..];
            return Ok(byte);
        }
        let letter = self.next()?;
        "abfnrtv".find(letter).map_or(ascii(letter), |at| Ok(b"\x07\x08\x0C\n\r\t\x0B"[at]))
    }

    /// What follows a `[`: the bytes below 128, and the rest.
    fn class(&mut self, flags: Flags) -> Read<(u128, u128)> {
        let (is_negated, mut halves, mut is_first) = (self.eat("^"), [0_u128; 2], true);
        while std::mem::take(&mut is_first) || !self.eat("]") {
            if self.rest.starts_with("[:") && self.rest.contains(":]") && self.eat("[:") {
                let is_opposite = self.eat("^");
                let set = named_class(&self.until(":]")?)?;
                halves =
                    if is_opposite { [halves[0] | !set, u128::MAX] } else { [halves[0] | set, halves[1]] };
                continue;
            }
            let from = self.next().and_then(|c| self.byte(c))?;
            let is_range = !self.rest.starts_with("-]") && self.eat("-");
            let to = if is_range { self.next().and_then(|c| self.byte(c))? } else { from };
            (from..=to).for_each(|byte| halves[usize::from(byte / 128)] |= 1 << (byte % 128));
        }
        let low = in_case(halves[0], flags);
        Ok(if is_negated { (!low, !halves[1]) } else { (low, halves[1]) })
    }
}

fn named_class(name: &str) -> Read<u128> {
    Ok(match &*name.to_ascii_lowercase() {
        "alnum" => bits(u8::is_ascii_alphanumeric),
        "alpha" => bits(u8::is_ascii_alphabetic),
        "blank" => bits(|byte| b" \t".contains(byte)),
        "cntrl" => bits(u8::is_ascii_control),
        "digit" => bits(u8::is_ascii_digit),
        "graph" => bits(u8::is_ascii_graphic),
        "lower" => bits(u8::is_ascii_lowercase),
        "print" => bits(|byte| !byte.is_ascii_control()),
        "punct" => bits(u8::is_ascii_punctuation),
        "space" => bits(|byte| b" \t\n\x0B\x0C\r".contains(byte)),
        "upper" => bits(u8::is_ascii_uppercase),
        "xdigit" => bits(u8::is_ascii_hexdigit),
        _ => return Err(format!("`{name}` is no class")),
    })
}

impl Pattern {
    fn of(mut parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }

    /// What matches just `text`.
    pub fn literal(text: &str, any_case: bool) -> Self {
        let flags = Flags { any_case, dot_is_all: false, is_spaced: false, depth: 0 };
        let one = |c: char| {
            if c.is_ascii() { Self::Class(in_case(1 << u32::from(c), flags), false) } else { Self::Wide(c) }
        };
        Self::Sequence(text.chars().map(one).collect())
    }

    /// Whether it matches all of `text`.
    pub fn matches(&self, text: &str) -> bool {
        let text: Vec<char> = text.chars().collect();
        text.len() <= LONGEST && self.ends(&text, 1) >> text.len() & 1 == 1
    }

    /// The places in `text` where a match can end that begins at one of `starts`, each as a bit.
    fn ends(&self, text: &[char], starts: u64) -> u64 {
        let step = |fits: &dyn Fn(char) -> bool| {
            (0..text.len())
                .filter(|&at| starts >> at & 1 == 1 && fits(text[at]))
                .fold(0, |ends, at| ends | 2 << at)
        };
        match self {
            _ if starts == 0 => 0,
            &Self::Class(set, wide) => {
                step(&|c| if c.is_ascii() { set >> u32::from(c) & 1 == 1 } else { wide })
            }
            &Self::Wide(own) => step(&|c| c == own),
            Self::Sequence(parts) => parts.iter().fold(starts, |starts, part| part.ends(text, starts)),
            Self::Choice(parts) => parts.iter().fold(0, |ends, part| ends | part.ends(text, starts)),
            Self::Repeat(inner, least, most) => {
                let rounds = (*least).min(text.len() as u32 + 1);
                let mut ends = (0..rounds).fold(starts, |starts, _| inner.ends(text, starts));
                let (mut new, mut count) = (ends, *least);
                while new != 0 && most.is_none_or(|most| count < most) {
                    new = inner.ends(text, new) & !ends;
                    (ends, count) = (ends | new, count + 1);
                }
                ends
            }
        }
    }

    /// The same without the empty text, which flex never takes for a token.
    pub fn filled(&self) -> Self {
        match self {
            Self::Choice(parts) => Self::Choice(parts.iter().map(Self::filled).collect()),
            Self::Sequence(parts) if self.matches("") && !parts.is_empty() => {
                let from = |at: usize| Self::Sequence([&[parts[at].filled()], &parts[at + 1..]].concat());
                Self::Choice((0..parts.len()).map(from).collect())
            }
            Self::Repeat(inner, _, most) if self.matches("") && *most != Some(0) => {
                Self::Repeat(Box::new(inner.filled()), 1, *most)
            }
            _ => self.clone(),
        }
    }

    /// Its texts, if it just lists some, each with whether its letters may be in any case.
    pub fn literals(&self) -> Option<Vec<(String, bool)>> {
        if let Self::Choice(parts) = self {
            return parts.iter().map(Self::literals).collect::<Option<Vec<_>>>().map(|all| all.concat());
        }
        let (mut text, mut cases) = (String::new(), Vec::new());
        self.spell(&mut text, &mut cases)?;
        let any_case = cases.contains(&true);
        (!(any_case && cases.contains(&false)) && (1..=LONGEST).contains(&text.len()))
            .then(|| vec![(text, any_case)])
    }

    fn spell(&self, text: &mut String, cases: &mut Vec<bool>) -> Option<()> {
        match *self {
            Self::Class(set, false) => {
                let last = set.checked_ilog2()? as u8;
                let is_pair = last.is_ascii_lowercase() && set == 1 << last | 1 << last.to_ascii_uppercase();
                (is_pair || set == 1 << last).then(|| text.push(last.into()))?;
                cases.extend(last.is_ascii_alphabetic().then_some(is_pair));
            }
            Self::Wide(c) => {
                text.push(c);
                cases.extend(c.is_alphabetic().then_some(false));
            }
            Self::Sequence(ref parts) => parts.iter().try_for_each(|part| part.spell(text, cases))?,
            _ => return None,
        }
        Some(())
    }

    /// It in the syntax of `regex`.
    pub fn regex(&self) -> String {
        match self {
            Self::Class(0, false) => r"[^\s\S]".to_owned(),
            Self::Class(u128::MAX, true) => "(?s:.)".to_owned(),
            Self::Class(set, true) => format!("[^{}]", members(!set)),
            Self::Class(set, false) if set.count_ones() == 1 => escaped(set.ilog2() as u8, r"\.+*?()|[]{}^$"),
            Self::Class(set, false) => format!("[{}]", members(*set)),
            Self::Wide(c) => format!(r"\u{{{:x}}}", u32::from(*c)),
            Self::Sequence(parts) => {
                let text = |part: &Self| match part {
                    Self::Choice(_) => format!("({})", part.regex()),
                    _ => part.regex(),
                };
                parts.iter().map(text).collect()
            }
            Self::Choice(parts) => parts.iter().map(Self::regex).collect::<Vec<_>>().join("|"),
            Self::Repeat(inner, least, most) => {
                let count = match (least, most) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (_, None) => format!("{{{least},}}"),
                    (_, Some(most)) if most == least => format!("{{{least}}}"),
                    (_, Some(most)) => format!("{{{least},{most}}}"),
                };
                match **inner {
                    Self::Class(..) | Self::Wide(_) => inner.regex() + &count,
                    _ => format!("({}){count}", inner.regex()),
                }
            }
        }
    }
}

fn escaped(byte: u8, special: &str) -> String {
    match b"\t\n\x0B\x0C\r".iter().position(|&control| control == byte) {
        Some(at) => format!(r"\{}", &"tnvfr"[at..=at]),
        None if byte.is_ascii_control() => format!(r"\x{byte:02x}"),
        None if special.contains(char::from(byte)) => format!(r"\{}", char::from(byte)),
        None => char::from(byte).into(),
    }
}

/// What stands between the brackets of a class.
fn members(set: u128) -> String {
    let bytes: Vec<u8> = (0..128).filter(|byte| set >> byte & 1 == 1).collect();
    let text = |&byte: &u8| escaped(byte, r"\[]^-&~");
    let run = |run: &[u8]| match run {
        [first, _, _, .., last] => format!("{}-{}", text(first), text(last)),
        _ => run.iter().map(text).collect(),
    };
    bytes.chunk_by(|a, b| a + 1 == *b).map(run).collect()
}
