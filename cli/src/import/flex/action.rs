//! Finds what a flex action does, from the words of its C code: the token that it returns, and the start
//! condition that it goes to. It looks into the file's own macros, and the functions that the action calls.

use super::reader::File;
use crate::import::code::{braced, piece};
use crate::import::escapes::unquote;
use crate::import::model::Model;
use std::collections::HashMap;

/// What becomes of the matched text.
#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    Nothing,
    Token(usize),
    /// The token that is its first character.
    Character,
    /// An error, or something that is no token of the grammar.
    Unknown,
}

/// A change of the start condition.
#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Begin(usize),
    Push(usize),
    Pop,
}

/// What an action does.
pub struct Effect {
    pub gives: Gives,
    pub jump: Option<Jump>,
    /// Whether it reads on by itself.
    pub reads: bool,
    /// What is not known, or has no translation.
    pub doubts: Vec<String>,
}

/// What the names in actions mean.
pub struct Names<'n> {
    /// By name, or by a `'` and the character.
    tokens: HashMap<String, usize>,
    model: &'n Model<'n>,
    conditions: Vec<&'n str>,
    macros: HashMap<&'n str, Vec<&'n str>>,
    functions: HashMap<&'n str, Vec<&'n str>>,
}

/// The names, literals and marks of some code, and its line ends.
fn words(mut code: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while !code.is_empty() {
        let name = code.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(code.len());
        let length = match code.as_bytes() {
            _ if name > 0 => name,
            [b'\\', b'\n', ..] => 2,
            _ => piece(code, false).unwrap_or(code.len()),
        };
        let (word, rest) = code.split_at(length);
        if word == "\n" || word.starts_with("//") {
            words.push("\n");
        } else if !(word.trim().is_empty() || word.starts_with("/*") || word == "\\\n") {
            words.push(word);
        }
        code = rest;
    }
    words
}

impl<'n> Names<'n> {
    pub fn new(file: &File<'n>, model: &'n Model<'n>) -> Self {
        let mut tokens = HashMap::new();
        for (id, symbol) in model.symbols.iter().enumerate().filter(|(_, symbol)| symbol.is_token) {
            let names = match symbol.character() {
                Some(c) => vec![format!("'{c}")],
                None => ["", model.token_prefix, "make_"]
                    .map(|prefix| format!("{prefix}{}", symbol.written))
                    .to_vec(),
            };
            tokens.extend(names.into_iter().filter(|_| symbol.written != "error").map(|name| (name, id)));
        }
        let (mut macros, mut functions) = (HashMap::new(), HashMap::new());
        for &code in &file.code {
            let all = words(code);
            for line in all.split(|&word| word == "\n") {
                if let ["#", "define", name, body @ ..] = line {
                    macros.insert(*name, body.to_vec());
                }
            }
            let all: Vec<&str> = all.into_iter().filter(|&word| word != "\n").collect();
            for head in all.split_inclusive(|&word| word == "{") {
                if let [before @ .., ")", open] = head
                    && let Some(name) =
                        before.iter().rposition(|&word| word == "(").and_then(|at| before[..at].last())
                    && !["if", "for", "while", "switch"].contains(name)
                {
                    let body = &code[crate::import::remarks::offset(code, open)..];
                    functions.insert(*name, words(&body[..braced(body).unwrap_or(0)]));
                }
            }
        }
        Self { tokens, model, conditions: file.conditions.iter().map(|it| it.0).collect(), macros, functions }
    }

    fn token(&self, word: &str) -> Option<usize> {
        let is_character = word.len() > 2 && word.starts_with('\'') && word.ends_with('\'');
        let key = if is_character { format!("'{}", unquote(word).ok()?) } else { word.to_owned() };
        self.tokens.get(&key).copied()
    }

    /// What the `return`s among `words` may give. `follows` is whether to look into a function.
    fn returned(&self, words: &[&str], follows: bool) -> Vec<Gives> {
        let mut all = Vec::new();
        for after in words.split(|&word| word == "return").skip(1) {
            let value = after.split(|&word| word == ";").next().unwrap_or(after);
            let mut own: Vec<Gives> =
                value.iter().filter_map(|word| self.token(word)).map(Gives::Token).collect();
            let is_first = |run: &[&str]| matches!(run, ["*", "yytext", ..] | ["yytext", "[", "0", ..]);
            if own.is_empty() && (0..value.len()).any(|at| is_first(&value[at..])) {
                own.push(Gives::Character);
            } else if own.is_empty() && follows {
                let bodies = value.iter().filter_map(|word| self.functions.get(word));
                own.extend(bodies.flat_map(|body| self.returned(body, false)));
            }
            all.extend(own);
        }
        all
    }

    fn jumps(&self, words: &[&str], doubts: &mut Vec<String>) -> Vec<Jump> {
        let mut jumps = Vec::new();
        for (at, &word) in words.iter().enumerate() {
            let jump = match word {
                "BEGIN" => Jump::Begin,
                "yy_push_state" => Jump::Push,
                "yy_pop_state" => |_| Jump::Pop,
                _ => continue,
            };
            let name = words[at + 1..].iter().find(|&&word| word != "(").unwrap_or(&"");
            let known = self.conditions.iter().position(|condition| condition == name);
            jumps.push(known.or((*name == "0").then_some(0)).map(jump).unwrap_or_else(|| {
                // As in `BEGIN(caller)`.
                let (guess, text) =
                    if word == "yy_push_state" { (Jump::Push(0), "push main") } else { (Jump::Pop, "pop") };
                let doubt = format!("`{word}({name})` is taken for `{text}`");
                doubts.extend((word != "yy_pop_state").then_some(doubt));
                guess
            }));
        }
        jumps
    }

    /// What `action` does.
    pub fn effect(&self, action: &'n str) -> Effect {
        let mut own = Vec::new();
        for word in words(action).into_iter().filter(|&word| word != "\n") {
            // A macro's arguments stay behind its body, where a `return` of a parameter finds them.
            own.push(word);
            own.extend(self.macros.get(word).into_iter().flatten().filter(|&&word| word != ";"));
        }
        let called = own.iter().filter_map(|word| self.functions.get(word)).flatten();
        let all: Vec<&str> = own.iter().chain(called).copied().collect();
        let has = |names: &[&str]| own.iter().any(|word| names.contains(word));
        let (mut doubts, mut candidates) = (Vec::new(), self.returned(&own, true));
        let is_conditional = has(&["if", "switch"]) && !has(&["else", "default"]) && !ends_in_return(&own);
        if candidates.is_empty() {
            // As in `TOKEN(IF)`, with the macro in a header.
            let names = own.iter().filter(|word| !word.starts_with('\''));
            candidates.extend(names.filter_map(|word| self.token(word)).map(Gives::Token));
        }
        // A token is likelier to be meant than the end or an error that the action may give instead.
        candidates.retain(|&gives| !matches!(gives, Gives::Token(id) if self.model.symbols[id].is_special()));
        let is_complaint = |word: &&str| {
            !word.starts_with('"')
                && ["error", "fatal", "exit", "abort", "throw"]
                    .iter()
                    .any(|part| word.to_lowercase().contains(part))
        };
        let jumps = self.jumps(&all, &mut doubts);
        // As in `c = yytext[0]; return c;`.
        let takes_first =
            own.windows(3).any(|run| matches!(run, ["*", "yytext", _] | ["yytext" | ")", "[", "0"]));
        let gives = match candidates.last() {
            Some(&last) => last,
            None if has(&["return"]) && takes_first && !own.iter().any(is_complaint) => Gives::Character,
            None if has(&["return", "yyterminate"]) => Gives::Unknown,
            None if own.iter().any(is_complaint) && (jumps.is_empty() || !has(&["if"])) => Gives::Unknown,
            None => Gives::Nothing,
        };
        match gives {
            Gives::Token(id) if is_conditional || candidates.iter().any(|&other| other != gives) => {
                doubts.push(format!("code chooses its token; `{}` is taken", self.model.symbols[id].written));
            }
            _ => {}
        }
        if jumps.windows(2).any(|pair| pair[0] != pair[1]) {
            doubts.push("code chooses the next start condition; the last is taken".to_owned());
        }
        let lost =
            ["REJECT", "yyless", "yymore", "unput", "yyunput"].into_iter().filter(|word| all.contains(word));
        doubts.extend(lost.map(|word| format!("its `{word}` has no translation")));
        let reads = all.windows(2).any(|pair| matches!(pair, ["input" | "yyinput", "("]));
        Effect { gives, jump: jumps.last().copied(), reads, doubts }
    }
}

/// Whether the last statement is a `return`.
fn ends_in_return(words: &[&str]) -> bool {
    let mut statements = words.split(|&word| word == ";").filter(|run| run.iter().any(|&word| word != "}"));
    statements.next_back().is_some_and(|last| last.iter().find(|&&word| word != "}") == Some(&"return"))
}
