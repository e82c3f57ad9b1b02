//! Spells each symbol in our notation, so that no two share a name or a text.

use super::model::{ERROR, Model};
use std::collections::HashSet;

/// Rust's keywords, and the words that mean something in an alternative.
const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override prec priv pub \
    ref return self static struct super trait true try type typeof unsafe unsized use virtual where while \
    yield CODE EXEC";

/// How a symbol is written, and what it matches.
#[derive(Clone, Default)]
pub struct Spelling {
    /// A name, or a literal with its quotes.
    pub word: String,
    /// The text of a token that some alternative has.
    pub text: Option<String>,
    pub is_literal: bool,
}

/// One for each symbol.
pub fn spell(model: &Model) -> Vec<Spelling> {
    let (symbols, mentioned) = (&model.symbols, model.mentioned());
    let mut spellings = vec![Spelling::default(); symbols.len()];
    let (mut texts, mut names) = (HashSet::new(), HashSet::new());
    // `'+'` and `"+"` are two tokens. One in use has the first claim to the text, and then a character.
    let mut order: Vec<usize> = (ERROR + 1..symbols.len()).collect();
    order.sort_by_key(|&id| (!mentioned[id], !symbols[id].written.starts_with('\'')));
    for id in order {
        if let Some(text) = symbols[id].text.as_ref().filter(|text| !text.is_empty())
            && texts.insert(text.clone())
        {
            let (word, text) = (format!("{text:?}"), mentioned[id].then(|| text.clone()));
            spellings[id] = Spelling { word, text, is_literal: true };
        }
    }
    // A name that is good as it stands is kept, whatever the others become.
    let mut order: Vec<(usize, String)> =
        (0..symbols.len()).filter(|&id| !spellings[id].is_literal).map(|id| (id, stem(model, id))).collect();
    order.sort_by_key(|(id, stem)| stem != symbols[*id].written);
    let mut functions = HashSet::new();
    for (id, stem) in order {
        // A `pub` rule makes a second function.
        let word = first_free(&stem, |name| {
            let both = [name.to_owned(), format!("{name}_parser")];
            let is_start = model.starts.contains(&id);
            let is_free = !(is_start && both.iter().any(|name| functions.contains(name)))
                && names.insert(name.to_owned());
            functions.extend(both.into_iter().filter(|_| is_start && is_free));
            is_free
        });
        let symbol = &symbols[id];
        let own = if symbol.written.starts_with(['"', '\'']) { &word } else { symbol.written };
        let text = (symbol.is_token && mentioned[id] && id != ERROR)
            .then(|| first_free(own, |text| texts.insert(text.to_owned())));
        spellings[id] = Spelling { word, text, is_literal: false };
    }
    spellings
}

fn first_free(stem: &str, mut claim: impl FnMut(&str) -> bool) -> String {
    let (mut name, mut number) = (stem.to_owned(), 1);
    while !claim(&name) {
        number += 1;
        name = format!("{}_{number}", stem.trim_end_matches('_'));
    }
    name
}

/// A Rust name for a symbol, which may still clash.
fn stem(model: &Model, id: usize) -> String {
    let symbol = &model.symbols[id];
    let kind = if symbol.is_token { "token" } else { "rule" };
    let name = match symbol.written {
        quoted if quoted.starts_with(['"', '\'']) => "STRING".to_owned(),
        // It names functions, which rustc wants in snake case.
        name if model.starts.contains(&id) => words(name).join("_"),
        name => name.replace(['.', '-'], "_"),
    };
    if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
        format!("{kind}{name}")
    } else if RESERVED.split(' ').any(|word| word == name) {
        format!("{name}_{kind}")
    } else {
        name
    }
}

/// The words of a name, in lower case.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for c in name.chars() {
        spaced.extend((previous.is_ascii_lowercase() && c.is_ascii_uppercase()).then_some(' '));
        spaced.push(if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { ' ' });
        previous = c;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// The name of the grammar in the file at `path`.
pub fn grammar(path: &str) -> String {
    let stem = std::path::Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
    let words = words(stem.trim_start_matches(|c: char| !c.is_ascii_alphabetic()));
    let words = words.iter().map(String::as_str).filter(|&word| word != "grammar").chain(["grammar"]);
    words.map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
