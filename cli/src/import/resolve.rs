//! Finds what each name in a yacc file means.

use super::escapes::unquote;
use super::model::{Alternative, ERROR, Level, Model, Symbol};
use super::syntax::{Declared, Item, Mistake, Part};
use std::collections::{HashMap, HashSet};

type Checked<'a, T = ()> = Result<T, Mistake<'a>>;

#[derive(Default)]
struct Resolver<'a> {
    model: Model<'a>,
    ids: HashMap<String, usize>,
    nonterminals: HashSet<usize>,
    has_code: bool,
    lacks_default_precedence: bool,
}

/// The grammar that `items` describe. `text` is the file that they are from.
pub fn resolve<'a>(items: &[Item<'a>], text: &'a str) -> Checked<'a, Model<'a>> {
    let mut resolver = Resolver::default();
    for name in ["error", "YYUNDEF", "YYEOF"] {
        resolver.token(&Declared { symbol: name, is_end: name == "YYEOF", alias: None })?;
    }
    resolver.ids.insert("YYerror".to_owned(), ERROR);
    // A symbol may be used before it is declared, so each kind of item has a pass of its own.
    for item in items {
        if let Item::Tokens(tokens) = item {
            tokens.iter().try_for_each(|token| resolver.token(token).map(drop))?;
        }
    }
    items.iter().try_for_each(|item| resolver.declare(item))?;
    items.iter().try_for_each(|item| resolver.define(item))?;
    items.iter().try_for_each(|item| resolver.connect(item))?;
    let Resolver { mut model, has_code, .. } = resolver;
    let first = model.alternatives.first().ok_or(Mistake::new(&text[text.len()..], "there are no rules"))?;
    if model.starts.is_empty() {
        model.starts.push(first.left);
    }
    if has_code {
        model
            .notes
            .push("The file's actions and other code are dropped, so every rule gives `()`.".to_owned());
    }
    Ok(model)
}

impl<'a> Resolver<'a> {
    fn symbol(&mut self, written: &'a str) -> Checked<'a, usize> {
        let text = written.starts_with(['\'', '"']).then(|| unquote(written)).transpose()?;
        // `'A'` and `'\101'` are one token, but strings are told apart by their spelling.
        let key = match &text {
            Some(text) if written.starts_with('\'') => format!("'{text}"),
            _ => written.to_owned(),
        };
        Ok(*self.ids.entry(key).or_insert_with(|| {
            self.model.symbols.push(Symbol { written, is_token: text.is_some(), text, ..Symbol::default() });
            self.model.symbols.len() - 1
        }))
    }

    fn token(&mut self, token: &Declared<'a>) -> Checked<'a, usize> {
        let id = self.symbol(token.symbol)?;
        let symbol = &mut self.model.symbols[id];
        symbol.is_token = true;
        symbol.is_end |= token.is_end;
        if let Some(alias) = token.alias.filter(|&alias| !self.ids.contains_key(alias)) {
            symbol.text.get_or_insert(unquote(alias)?);
            self.ids.insert(alias.to_owned(), id);
        }
        Ok(id)
    }

    fn declare(&mut self, item: &Item<'a>) -> Checked<'a> {
        match item {
            Item::Level(keyword, tokens) => {
                let (level, mut members) = (self.model.levels.len(), Vec::new());
                for token in tokens {
                    let id = self.token(token)?;
                    match self.model.symbols[id].level.replace(level) {
                        None => members.push(id),
                        Some(earlier) if earlier == level => {}
                        Some(_) => return Err(Mistake::new(token.symbol, "this has a precedence already")),
                    }
                }
                self.model.levels.push(Level { keyword, members, is_idle: false });
            }
            Item::Rule(_, alternatives) => {
                for part in alternatives.iter().flatten() {
                    if let Part::Precedence(symbol) = part {
                        self.token(&Declared { symbol, is_end: false, alias: None })?;
                    }
                }
            }
            Item::Expect(expect) => self.model.expected.set(*expect),
            Item::DefaultPrecedence(is_on) => self.lacks_default_precedence = !is_on,
            Item::Glr => self.model.warnings.push(
                "`%glr-parser` is dropped: at a conflict this parser takes one way, not all.".to_owned(),
            ),
            Item::Code => self.has_code = true,
            _ => {}
        }
        Ok(())
    }

    fn define(&mut self, item: &Item<'a>) -> Checked<'a> {
        let names = match item {
            Item::Rule(name, _) => std::slice::from_ref(name),
            Item::Nonterminals(names) => names,
            _ => return Ok(()),
        };
        for name in names {
            let id = self.symbol(name)?;
            if self.model.symbols[id].is_token {
                return Err(Mistake::new(name, format!("`{name}` is a token, and cannot have rules")));
            }
            self.nonterminals.insert(id);
        }
        Ok(())
    }

    fn known(&mut self, name: &'a str) -> Checked<'a, usize> {
        let id = self.symbol(name)?;
        if self.model.symbols[id].is_token || self.nonterminals.contains(&id) {
            Ok(id)
        } else {
            Err(Mistake::new(name, format!("`{name}` is not declared as a token, and has no rules")))
        }
    }

    fn connect(&mut self, item: &Item<'a>) -> Checked<'a> {
        match item {
            Item::Start(names) => {
                for name in names {
                    let id = self.known(name)?;
                    if self.model.symbols[id].is_token {
                        return Err(Mistake::new(name, "a token cannot be the start symbol"));
                    } else if !self.model.starts.contains(&id) {
                        self.model.starts.push(id);
                    }
                }
            }
            Item::Rule(name, alternatives) => {
                let left = self.symbol(name)?;
                alternatives.iter().try_for_each(|parts| self.alternative(left, parts))?;
            }
            _ => {}
        }
        Ok(())
    }

    fn alternative(&mut self, left: usize, parts: &[Part<'a>]) -> Checked<'a> {
        let mut new = Alternative { left, ..Alternative::default() };
        let (mut empty, mut follows_action) = (None, false);
        for part in parts {
            if follows_action && matches!(part, Part::Symbol(_) | Part::Action) {
                new.notes.insert("A mid-rule action is dropped.");
            }
            match *part {
                Part::Symbol(name) => new.right.push(self.known(name)?),
                Part::Action => (self.has_code, follows_action) = (true, true),
                Part::Predicate => _ = new.notes.insert("A predicate is dropped."),
                Part::Choice => _ = new.notes.insert("`%dprec` and `%merge` are dropped."),
                Part::Empty(word) => empty = Some(word),
                Part::Expect(expect) => new.expected.set(expect),
                Part::Precedence(name) if new.is_explicit => {
                    return Err(Mistake::new(name, "an alternative has one `%prec` at most"));
                }
                Part::Precedence(name) => {
                    (new.precedence, new.is_explicit) = (Some(self.symbol(name)?), true)
                }
            }
        }
        if let Some(word) = empty.filter(|_| !new.right.is_empty()) {
            return Err(Mistake::new(word, "this alternative is not empty"));
        }
        if !new.is_explicit && !self.lacks_default_precedence {
            new.precedence = new.right.iter().copied().rfind(|&id| self.model.symbols[id].is_token);
        }
        self.model.alternatives.push(new);
        Ok(())
    }
}
