//! Splits source text into statements: by column for cards, by punctuation for the free format.

use alloc::string::String;
use alloc::vec::Vec;

/// One instruction as it was written. Labels and operations are in upper case.
#[derive(Clone, Debug)]
pub(super) struct Statement {
    pub line: usize,
    pub label: String,
    pub operation: String,
    pub data: String,
}

impl Statement {
    fn new(line: usize, label: &str, operation: &str, data: &str) -> Self {
        let upper = |field: &str| field.trim_end().to_ascii_uppercase();
        Self { line, label: upper(label), operation: upper(operation), data: data.trim_end().into() }
    }
}

/// The lines with their numbers, whichever way they end.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    (1..).zip(text.lines().flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')))
}

/// The columns of a card that count.
fn columns(line: &str) -> [char; 19] {
    let (mut card, mut at) = ([' '; 19], 0);
    // Each stop serves once, so that a tab after a full label does not pass over the operation.
    let mut stops = [5, 14].into_iter();
    for character in line.chars() {
        if character == '\t' {
            at = stops.find(|&stop| stop >= at).unwrap_or(card.len());
        } else if let Some(column) = card.get_mut(at) {
            (*column, at) = (character, at + 1);
        }
    }
    card
}

/// The statements of a deck and, if it has no `END`, its last line.
pub(super) fn cards(text: &str) -> (Vec<Statement>, Option<usize>) {
    let (mut statements, mut last) = (Vec::new(), 1);
    for (number, line) in lines(text) {
        let card = columns(line);
        let [label, operation, data] = [&card[..5], &card[5..11], &card[14..]].map(String::from_iter);
        let statement = Statement::new(number, &label, &operation, &data);
        if statement.label == "END" {
            return (statements, None);
        }
        if card.iter().any(|column| !column.is_whitespace()) {
            statements.push(statement);
        }
        last = number;
    }
    (statements, Some(last))
}

pub(super) fn free(text: &str) -> Vec<Statement> {
    let mut statements = Vec::new();
    for (number, line) in lines(text) {
        for part in line.split(';').map(str::trim).filter(|part| !part.is_empty()) {
            // A colon after the first word is data.
            let labelled = part.split_once(':').filter(|(label, _)| !label.contains(char::is_whitespace));
            let (label, rest) = labelled.map_or(("", part), |(label, rest)| (label, rest.trim_start()));
            let (operation, data) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            statements.push(Statement::new(number, label, operation, data.trim_start()));
        }
    }
    statements
}
