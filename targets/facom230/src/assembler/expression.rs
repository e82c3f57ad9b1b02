//! Names, and sums of names, decimal numbers and `*`.

use sentential_machine::quoted;

use crate::architecture::word::Integer;

#[derive(Clone, Debug)]
pub(super) enum Term {
    Number(i64),
    Name(String),
    /// `*`, the address of this card.
    Here,
}

/// Terms, each with a factor of 1 or -1.
#[derive(Clone, Debug)]
pub(super) struct Expression(pub Vec<(i64, Term)>);

impl Expression {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut terms = Vec::new();
        let mut rest = text;
        loop {
            let sign = if rest.starts_with('-') { -1 } else { 1 };
            rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let (term, after) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
            if term.is_empty() {
                return Err(format!("a name, a number or `*` is missing in {}", quoted(text)));
            }
            terms.push((sign, Term::parse(term)?));
            rest = after;
            if rest.is_empty() {
                return Ok(Self(terms));
            }
        }
    }

    pub fn name(name: &str) -> Self {
        Self(vec![(1, Term::Name(name.to_owned()))])
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|(_, term)| if let Term::Name(name) = term { Some(&**name) } else { None })
    }

    /// The sum of the numbers alone.
    pub fn displacement(&self) -> i64 {
        self.0.iter().fold(0, |sum, (sign, term)| match term {
            Term::Number(number) => sum.saturating_add(sign * number),
            _ => sum,
        })
    }
}

impl Term {
    fn parse(text: &str) -> Result<Self, String> {
        if text == "*" {
            Ok(Self::Here)
        } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
            let number = text.parse().ok().filter(|&number| number <= Integer::MAX);
            number.map(Self::Number).ok_or_else(|| format!("the number {} is too large", quoted(text)))
        } else {
            name(text).map(Self::Name)
        }
    }
}

pub(super) fn name(text: &str) -> Result<String, String> {
    let valid = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    valid.then(|| text.to_owned()).ok_or_else(|| {
        format!("{} is not a name, which is a letter and then letters, digits or periods", quoted(text))
    })
}
