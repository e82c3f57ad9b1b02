//! Random sets of tokens, and the longest match found by trying every prefix.

use crate::base::rng::Rng;
use std::ops::Range;

/// Characters of one to four bytes. The last two are Kelvin's sign, which folds to `k`, and a blank.
const CHARACTERS: &[char] = &[
    'a', 'b', 'k', 'A', 'K', '0', '7', '.', '-', ' ', '\n', 'é', 'É', 'λ', '語', '🦀', '\u{212A}', '\u{A0}',
];

/// Patterns for one character, each with some that it matches.
const ATOMS: &[(&str, &[char])] = &[
    ("a", &['a']),
    ("b", &['b']),
    ("-", &['-']),
    (r"\.", &['.']),
    ("é", &['é']),
    ("🦀", &['🦀']),
    ("(?i:k)", &['k', 'K', '\u{212A}']),
    ("[ab]", &['a', 'b']),
    ("[a-z]", &['a', 'b', 'k']),
    ("[a-zA-Z]", &['a', 'b', 'A', 'K']),
    ("[0-9]", &['0', '7']),
    ("[^a-z ]", &['A', '0', '\n', 'é', '🦀']),
    ("[k-λ]", &['k', 'É', 'λ']),
    (r"\s", &[' ', '\n', '\u{A0}']),
    (r"\p{Greek}", &['λ']),
    (r"[\p{Latin}\p{Han}]", &['a', 'K', 'é', '語']),
    (".", &['a', '-', ' ', '語']),
];

/// How a lexeme is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `"text"`
    Literal,
    /// `"text"i`
    AnyCase,
    /// `token NAME = r"text";`
    Token,
    /// `skip r"text";`
    Skip,
}

/// Something that a lexer matches.
#[derive(Clone, Debug)]
pub struct Lexeme {
    /// How it is declared.
    pub kind: Kind,
    /// Its literal text, or its pattern.
    pub text: String,
    /// A text that it matches.
    pub sample: String,
}

/// The lexemes of a grammar, in the order of their declarations.
#[derive(Clone, Debug)]
pub struct TokenSet {
    /// The lexemes. A token's number is its position here.
    pub lexemes: Vec<Lexeme>,
}

impl Lexeme {
    /// A regular expression for just its texts. In any case, an ASCII letter matches only ASCII.
    pub fn regex(&self) -> String {
        let code = |c: char| format!(r"\x{{{:X}}}", u32::from(c));
        let any_case = |c: char| match c.is_ascii() {
            true => format!("[{}{}]", code(c.to_ascii_lowercase()), code(c.to_ascii_uppercase())),
            false => format!("(?i:{})", code(c)),
        };
        match self.kind {
            Kind::Literal => self.text.chars().map(code).collect(),
            Kind::AnyCase => self.text.chars().map(any_case).collect(),
            Kind::Token | Kind::Skip => self.text.clone(),
        }
    }
}

impl TokenSet {
    /// The set for `seed`. No pattern matches the empty string, but some may never win.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::new(seed);
        let mut lexemes = Vec::new();
        for kind in [vec![Kind::Token; rng.between(1, 3)], vec![Kind::Skip; rng.below(3)]].concat() {
            let (text, sample) = match kind {
                Kind::Token if rng.chance(20) => ("[a-zA-Zé][a-zA-Z0-9é]*".to_owned(), "kab".to_owned()),
                Kind::Skip if rng.chance(40) => (r"\s+".to_owned(), " \n".to_owned()),
                _ => pattern(rng, 2),
            };
            lexemes.push(Lexeme { kind, text, sample });
        }
        for _ in 0..rng.below(6) {
            // Most literals start like another lexeme, so that they tie with it or are backed up to.
            let mut text: String = rng.pick(&lexemes).sample.chars().take(rng.below(5)).collect();
            while text.is_empty() || rng.chance(25) {
                text.push(rng.pick(CHARACTERS));
            }
            let has_case = text.to_lowercase() != text.to_uppercase() && !text.contains('\u{212A}');
            let kind = if has_case && rng.chance(40) { Kind::AnyCase } else { Kind::Literal };
            let key = |text: &str| if kind == Kind::AnyCase { text.to_lowercase() } else { text.to_owned() };
            if !lexemes.iter().any(|other| other.kind == kind && key(&other.text) == key(&text)) {
                lexemes.push(Lexeme { kind, sample: text.clone(), text });
            }
        }
        rng.shuffle(&mut lexemes);
        Self { lexemes }
    }

    /// What the grammar calls a lexeme; nothing if it is skipped.
    pub fn written(&self, number: usize) -> Option<String> {
        let Lexeme { kind, text, .. } = &self.lexemes[number];
        match kind {
            Kind::Literal => Some(format!("{text:?}")),
            Kind::AnyCase => Some(format!("{text:?}i")),
            Kind::Token => Some(format!("T{number}")),
            Kind::Skip => None,
        }
    }

    /// The inside of a `grammar!` whose `start` gives the number and the span of each token.
    pub fn notation(&self, name: &str) -> String {
        let (mut declarations, mut alternatives) = (String::new(), Vec::new());
        for (number, Lexeme { kind, text, .. }) in self.lexemes.iter().enumerate() {
            match kind {
                Kind::Token => declarations += &format!("token T{number} = {text:?};\n"),
                Kind::Skip => declarations += &format!("skip {text:?};\n"),
                Kind::Literal | Kind::AnyCase => {}
            }
            alternatives.extend(self.written(number).map(|written| format!("{written} {{ {number} }}")));
        }
        let start = "pub start: Vec<(usize, sentential::Span)> = spanned<item>*;";
        format!("pub grammar {name};\n{declarations}{start}\nitem: usize = {};\n", alternatives.join(" | "))
    }

    /// A text of samples, some cut short or in the other case, and stray characters.
    pub fn text(&self, rng: &mut Rng) -> String {
        let piece = |rng: &mut Rng| {
            let sample = rng.pick(&self.lexemes).sample;
            match rng.below(12) {
                0 => rng.pick(CHARACTERS).to_string(),
                1 => sample.chars().take(rng.between(1, 3)).collect(),
                2 => sample.to_uppercase(),
                3 => sample.replace(['k', 'K'], "\u{212A}"),
                // Long enough for a lexer that takes a word or a vector at a time.
                4 if rng.chance(20) => sample.chars().cycle().take(rng.between(7, 40)).collect(),
                _ => sample,
            }
        };
        (0..rng.between(1, 4)).map(|_| piece(rng)).collect()
    }

    /// The lexeme that wins at the start of `text`, and its length.
    ///
    /// `matches` tells whether the lexeme of a number matches the whole of a text.
    pub fn longest(&self, text: &str, matches: impl Fn(usize, &str) -> bool) -> Option<(usize, usize)> {
        let rank = |&number: &usize| match self.lexemes[number].kind {
            Kind::Literal => 0,
            Kind::AnyCase => 1,
            Kind::Token | Kind::Skip => 2,
        };
        (1..=text.len()).rev().filter(|&end| text.is_char_boundary(end)).find_map(|end| {
            let tie = (0..self.lexemes.len()).filter(|&number| matches(number, &text[..end]));
            Some((tie.min_by_key(rank)?, end))
        })
    }

    /// The number and the span of each token of `text`, by [`longest`](Self::longest).
    ///
    /// # Errors
    /// The offset at which nothing matches.
    pub fn scan(
        &self,
        text: &str,
        matches: impl Fn(usize, &str) -> bool,
    ) -> Result<Vec<(usize, Range<usize>)>, usize> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < text.len() {
            let (number, length) = self.longest(&text[at..], &matches).ok_or(at)?;
            if self.lexemes[number].kind != Kind::Skip {
                tokens.push((number, at..at + length));
            }
            at += length;
        }
        Ok(tokens)
    }
}

/// A pattern that takes at least one character, and a text that it matches.
fn pattern(rng: &mut Rng, depth: usize) -> (String, String) {
    if depth == 0 || rng.chance(15) {
        let (atom, members) = rng.pick(ATOMS);
        return (atom.to_owned(), rng.pick(members).to_string());
    }
    let ((a, x), (b, y)) = (pattern(rng, depth - 1), pattern(rng, depth - 1));
    match rng.below(8) {
        0 => (format!("(?:{a}|{b})"), rng.pick(&[x, y])),
        1 => (format!("(?:{a})+"), x.repeat(2)),
        2 => (format!("(?:{a}){{2,3}}"), x.repeat(2)),
        3 => (format!("{a}(?:{b})?"), x + &y),
        4 => (format!("{a}(?:{b})*"), x + &y),
        5 => (format!("(?:{a})*{b}"), x + &y),
        _ => (a + &b, x + &y),
    }
}
