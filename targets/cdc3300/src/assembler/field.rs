//! The pieces of an address field: names, sums and constants.

use sentential_machine::quoted;

use crate::architecture::decimal;
use crate::architecture::word::{Address, Double, Ones, Word};
use crate::program::Format;

pub(crate) const LONGEST_NAME: usize = 8;

pub(super) fn name(text: &str) -> Result<&str, String> {
    let valid = text.len() <= LONGEST_NAME
        && text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    valid.then_some(text).ok_or_else(|| {
        format!(
            "{} is not a name: a name is a letter and up to 7 more letters, digits or periods",
            quoted(text)
        )
    })
}

#[derive(Clone, Copy, Debug)]
enum Term<'t> {
    Number(Double),
    Name(&'t str),
}

/// Terms joined by `+` and `-`. Its value is in ones' complement, so that `-0` stays apart from `0`.
#[derive(Clone, Debug)]
pub(super) struct Sum<'t> {
    text: &'t str,
    /// Each with whether it is subtracted.
    terms: Vec<(bool, Term<'t>)>,
}

impl<'t> Sum<'t> {
    /// `here` is the value of `*`.
    pub(super) fn parse(text: &'t str, here: Address) -> Result<Self, String> {
        let mut terms = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let (term, after) = unsigned.split_at(unsigned.find(['+', '-']).unwrap_or(unsigned.len()));
            let term = match term {
                "" => return Err(format!("a term is missing in {}", quoted(text))),
                "*" => Term::Number(Double::from_bits(here.bits())),
                "**" => Term::Number(Double::from_bits(0o77777)),
                _ if term.starts_with(|c: char| c.is_ascii_digit()) => Term::Number(integer(term)?),
                _ => Term::Name(name(term)?),
            };
            terms.push((rest.starts_with('-'), term));
            rest = after;
        }
        Ok(Self { text, terms })
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'t str> {
        self.terms.iter().filter_map(|&(_, term)| match term {
            Term::Name(name) => Some(name),
            Term::Number(_) => None,
        })
    }

    pub(super) fn value(&self, look_up: impl Fn(&str) -> Result<Double, String>) -> Result<Double, String> {
        // Adding -0 changes nothing, not even the sign of a zero.
        let start = Double::ZERO.negated_if(!self.terms.is_empty());
        self.terms.iter().try_fold(start, |sum, &(subtracted, term)| {
            let term = match term {
                Term::Number(number) => number,
                Term::Name(name) => look_up(name)?,
            };
            sum.checked_add(term.negated_if(subtracted)).ok_or_else(|| too_large(self.text))
        })
    }

    /// This sum's `value` in 15 bits.
    pub(super) fn narrow(&self, value: Double) -> Result<Address, String> {
        let fits = (-Address::MAX..=0o77777).contains(&value.value());
        fits.then(|| Address::from_bits(value.bits())).ok_or_else(|| {
            format!("{} does not fit an address field, which holds -16383 to 32767", quoted(self.text))
        })
    }
}

fn too_large(text: &str) -> String {
    format!("{} is too large", quoted(text))
}

/// A decimal number, or an octal one with `B` after it.
fn integer<const BITS: u32>(text: &str) -> Result<Ones<BITS>, String> {
    let (digits, radix) = text.strip_suffix('B').map_or((text, 10), |digits| (digits, 8));
    signed(text, digits, radix, Ones::<BITS>::MAX as u64)
}

/// `number` is `text` without its suffix.
fn signed<const BITS: u32>(text: &str, number: &str, radix: u32, largest: u64) -> Result<Ones<BITS>, String> {
    let digits = number.strip_prefix(['+', '-']).unwrap_or(number);
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(format!(
            "{} is not {} number",
            quoted(text),
            if radix == 8 { "an octal" } else { "a whole" }
        ));
    }
    let magnitude = u64::from_str_radix(digits, radix).ok().filter(|&magnitude| magnitude <= largest);
    let magnitude = magnitude.ok_or_else(|| format!("{} for {BITS} bits", too_large(text)))?;
    Ok(Ones::from_bits(magnitude).negated_if(number.starts_with('-')))
}

/// How a constant is written, on a card of its own or as a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Octal,
    Decimal,
    DoubleDecimal,
}

impl Notation {
    pub(super) fn words(self, text: &str) -> Result<Vec<Word>, String> {
        Ok(match (self, self.format(text)) {
            _ if text.is_empty() => return Err("a constant is missing".to_owned()),
            (Self::Octal, _) => vec![signed(text, text, 8, 0o7777_7777)?],
            (_, Format::Integer) => vec![integer(text)?],
            (_, Format::DoubleInteger) => integer::<48>(text)?.split().to_vec(),
            (_, Format::Float) => {
                decimal::parse(text).map_err(|error| format!("{} {error}", quoted(text)))?.split().to_vec()
            }
        })
    }

    pub(super) fn format(self, text: &str) -> Format {
        match self {
            Self::Octal | Self::Decimal => Format::Integer,
            Self::DoubleDecimal if text.contains('.') => Format::Float,
            Self::DoubleDecimal => Format::DoubleInteger,
        }
    }
}

/// The words of a literal such as `=2D2.0`.
pub(super) fn literal(text: &str) -> Result<Vec<Word>, String> {
    [("=O", Notation::Octal), ("=D", Notation::Decimal), ("=2D", Notation::DoubleDecimal)]
        .into_iter()
        .find_map(|(prefix, notation)| Some(notation.words(text.strip_prefix(prefix)?)))
        .unwrap_or_else(|| Err(format!("the literal {} does not start with =D, =O or =2D", quoted(text))))
}
