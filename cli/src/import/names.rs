//! Spells each symbol in our notation, so that no two share a name or a text.

use super::escapes::unquote;
use super::model::{ERROR, Form, Model};
use std::collections::HashSet;

/// Rust's keywords, and the words that mean something in an alternative.
const RESERVED: &str = "_ Self abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override prec priv pub \
    ref return self static struct super trait true try type typeof unsafe unsized use virtual where while \
    yield CODE EXEC";

/// Names for the characters that cannot be literals.
const MARKS: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AMPERSAND 'APOSTROPHE (LEFT_PAREN )RIGHT_PAREN *STAR +PLUS \
    ,COMMA -MINUS .DOT /SLASH :COLON ;SEMICOLON <LESS =EQUALS >GREATER ?QUESTION @AT [LEFT_BRACKET \\BACKSLASH \
    ]RIGHT_BRACKET ^CARET `BACKTICK {LEFT_BRACE |BAR }RIGHT_BRACE ~TILDE \nNEWLINE \tTAB";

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
    let is_dotted = |id: usize| id == ERROR || symbols[id].is_end;
    for id in (0..symbols.len()).filter(|&id| is_dotted(id)) {
        spellings[id].word = if id == ERROR { ".RECOVER" } else { ".END" }.to_owned();
    }
    let is_named = |id: &usize| !is_dotted(*id) && !symbols[*id].is_in_place;
    // `'+'` and `"+"` are two tokens. One in use has the first claim to the text, and then a character.
    let mut order: Vec<usize> = (0..symbols.len()).filter(is_named).collect();
    order.sort_by_key(|&id| (!mentioned[id], !symbols[id].written.starts_with('\'')));
    for id in order {
        if let Some(text) = symbols[id].text.as_ref().filter(|text| !text.is_empty())
            && texts.insert((text.clone(), symbols[id].any_case))
        {
            let (word, text) = (
                Form::Literal(text.clone(), symbols[id].any_case).to_string(),
                mentioned[id].then(|| text.clone()),
            );
            spellings[id] = Spelling { word, text, is_literal: true };
        }
    }
    // A name that is good as it stands is kept, whatever the others become.
    let mut order: Vec<(usize, String)> = (0..symbols.len())
        .filter(is_named)
        .filter(|&id| !spellings[id].is_literal)
        .map(|id| (id, stem(model, id)))
        .collect();
    order.sort_by_key(|(id, stem)| (symbols[*id].action.is_some(), stem != symbols[*id].written));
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
        let text = (symbol.is_token && mentioned[id])
            .then(|| first_free(own, |text| texts.insert((text.to_owned(), false))));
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
        quoted if quoted.starts_with(['"', '\'']) => {
            let text = unquote(quoted).ok().filter(|text| text.len() == 1);
            let name = text.and_then(|text| MARKS.split(' ').find_map(|mark| mark.strip_prefix(&text)));
            name.unwrap_or("STRING").to_owned()
        }
        // It names functions, which rustc wants in snake case.
        name if model.starts.contains(&id) => words(name).join("_"),
        name => name.replace(['.', '-'], "_"),
    } + &symbol.suffix;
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

/// The names of the modes for these start conditions.
pub fn modes<'c>(conditions: impl Iterator<Item = &'c str>) -> Vec<String> {
    let mut taken: HashSet<String> = RESERVED.split(' ').chain(["main"]).map(str::to_owned).collect();
    let name = |condition: &str| {
        let stem = words(condition).join("_");
        let stem = if stem.starts_with(char::is_alphabetic) { stem } else { format!("mode{stem}") };
        first_free(&stem, |name| taken.insert(name.to_owned()))
    };
    conditions.map(name).collect()
}

/// The name of the grammar in the file at `path`.
pub fn grammar(path: &str) -> String {
    let stem = std::path::Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
    let words = words(stem.trim_start_matches(|c: char| !c.is_ascii_alphabetic()));
    let words = words.iter().map(String::as_str).filter(|&word| word != "grammar").chain(["grammar"]);
    words.map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
