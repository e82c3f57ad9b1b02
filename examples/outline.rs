//! A language with indentation, through a lexer of its own: `outline FILE` adds up nested amounts.
//!
//! ```text
//! trip:
//!     train 40
//!     food:
//!         lunch 12
//! ```

mod common;

use common::{Failure, Source};
use sentential::{Token, grammar};
use std::process::ExitCode;

grammar! {
    grammar Outline(lines: &mut Vec<String>);

    token NAME;
    token AMOUNT;
    token NEWLINE;
    token INDENT;
    token DEDENT;
    describe NEWLINE "the end of the line";
    describe INDENT "an indented line";
    describe DEDENT "the end of a block";

    pub entries: u64 = all:entry+ { all.into_iter().try_fold(0, u64::checked_add).ok_or("the sum is too large")? };
    entry: u64
        = NAME amount:AMOUNT NEWLINE { amount.parse()? }
        | name:NAME ":" NEWLINE INDENT sum:entries DEDENT { lines.push(format!("{name} {sum}\n")); sum };
}

/// The tokens of `text`. A line must be indented further than the one before, or just as an enclosing one.
fn tokens(text: &str) -> Vec<Token<'_>> {
    let span = |part: &str| {
        part.as_ptr().addr() - text.as_ptr().addr()..part.as_ptr().addr() - text.as_ptr().addr() + part.len()
    };
    let (mut tokens, mut margins) = (Vec::new(), vec![""]);
    let mark = |name, part: &str| Token::named(name, "", span(part));
    for line in text.split(['\n', '\r']).map(str::trim_end).filter(|line| !line.is_empty()) {
        let (margin, rest) = line.split_at(line.len() - line.trim_start().len());
        if margins.last().is_some_and(|outer| margin.len() > outer.len() && margin.starts_with(outer)) {
            margins.push(margin);
            tokens.push(mark("INDENT", margin));
        }
        while margins.pop_if(|outer| outer.len() > margin.len()).is_some() {
            tokens.push(mark("DEDENT", &rest[..0]));
        }
        if margins.last() != Some(&margin) {
            tokens.push(Token::unknown(margin, span(margin)));
        }
        for word in rest.split_whitespace().flat_map(|word| word.split_inclusive(':')) {
            let (word, colon) = word.split_at(word.trim_end_matches(':').len());
            let name = if word.bytes().all(|byte| byte.is_ascii_digit()) { "AMOUNT" } else { "NAME" };
            tokens.extend((!word.is_empty()).then(|| Token::named(name, word, span(word))));
            tokens.extend((!colon.is_empty()).then(|| Token::literal(colon, span(colon))));
        }
        tokens.push(mark("NEWLINE", &line[line.len()..]));
    }
    tokens.extend(margins[1..].iter().map(|_| mark("DEDENT", &text[text.len()..])));
    tokens
}

fn main() -> ExitCode {
    common::main("outline FILE", |arguments| {
        let [path] = arguments else { return Err(Failure::Usage) };
        let (source, mut lines) = (Source::read(path)?, Vec::new());
        let total = Outline::entries_parser(&mut lines)
            .parse_tokens(tokens(&source.text))
            .map_err(|error| source.blame(&error))?;
        common::print(format_args!("{}total {total}\n", lines.concat()))
    })
}
