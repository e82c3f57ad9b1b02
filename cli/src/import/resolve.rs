//! Finds what each name in a yacc file means.

use super::aliases::{self, Alias};
use super::code::comments;
use super::escapes::unquote;
use super::model::{Alternative, END, ERROR, Level, Model, Symbol};
use super::remarks::{self, Anchor, Owner, Remarks, offset};
use super::syntax::{Declared, Item, Mistake, Part, Tagged};
use std::collections::{HashMap, HashSet};

type Checked<'a, T = ()> = Result<T, Mistake<'a>>;

#[derive(Default)]
struct Resolver<'a> {
    model: Model<'a>,
    ids: HashMap<String, usize>,
    nonterminals: HashSet<usize>,
    anchors: Vec<Anchor<'a>>,
    has_code: bool,
    lacks_default_precedence: bool,
}

/// The grammar that `items` describe. `text` is the file that they are from.
pub fn resolve<'a>(items: &[Item<'a>], text: &'a str) -> Checked<'a, Model<'a>> {
    let mut resolver = Resolver::default();
    for name in ["error", "YYUNDEF", "YYEOF"] {
        resolver.token(&Declared::new(name), false)?;
    }
    resolver.model.symbols[END].is_end = true;
    resolver.ids.insert("YYerror".to_owned(), ERROR);
    // A symbol may be used before it is declared, so each kind of item has a pass of its own.
    for item in items {
        if let Item::Tokens(tokens) | Item::Level(_, tokens) = item {
            for (_, token) in tokens.iter().filter(|(_, token)| token.is_end) {
                resolver.ids.insert(token.symbol.to_owned(), END);
                resolver.model.symbols[END].written = token.symbol;
            }
        }
    }
    for item in items {
        if let Item::Tokens(tokens) = item {
            tagged(tokens).try_for_each(|(tag, token)| resolver.token(token, tag.is_some()).map(drop))?;
        }
    }
    items.iter().try_for_each(|item| resolver.declare(item))?;
    items.iter().try_for_each(|item| resolver.define(item))?;
    items.iter().try_for_each(|item| resolver.connect(item))?;
    items.iter().try_for_each(|item| resolver.annotate(item, text))?;
    let Resolver { mut model, has_code, anchors, .. } = resolver;
    remarks::attach(&mut model, text, &comments(text), anchors);
    let mut own =
        model.alternatives.iter().filter(|alternative| model.symbols[alternative.left].action.is_none());
    let first = own.next().ok_or(Mistake::new(&text[text.len()..], "there are no rules"))?;
    if model.starts.is_empty() {
        model.starts.push(first.left);
    }
    if has_code {
        model.notes.push(
            "The file's actions and other code are kept as comments, so every rule gives `()`.".to_owned(),
        );
    }
    Ok(model)
}

/// Each member of a declaration with its tag, which holds until the next.
fn tagged<'t, 'a>(members: &'t Tagged<'a>) -> impl Iterator<Item = (Option<&'a str>, &'t Declared<'a>)> {
    members.iter().scan(None, |current, (tag, member)| {
        *current = tag.or(*current);
        Some((*current, member))
    })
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

    fn token(&mut self, token: &Declared<'a>, has_tag: bool) -> Checked<'a, usize> {
        let id = self.symbol(token.symbol)?;
        let symbol = &mut self.model.symbols[id];
        symbol.is_token = true;
        let translated = token.alias.and_then(|alias| alias.strip_prefix("_(")?.strip_suffix(')'));
        if let Some(alias) = translated.or(token.alias).filter(|&alias| !self.ids.contains_key(alias)) {
            match aliases::judge(token.symbol, unquote(alias)?, has_tag || translated.is_some()) {
                _ if id == END => {}
                Alias::Text(text) => _ = symbol.text.get_or_insert(text),
                Alias::Description(text) => symbol.description = Some(text.replace(char::is_control, " ")),
            }
            self.ids.insert(alias.to_owned(), id);
        }
        Ok(id)
    }

    fn declare(&mut self, item: &Item<'a>) -> Checked<'a> {
        match item {
            Item::Level(keyword, tokens) => {
                let (level, mut members) = (self.model.levels.len(), Vec::new());
                for (_, token) in tokens {
                    let id = self.token(token, false)?;
                    match self.model.symbols[id].level.replace(level) {
                        None => members.push(id),
                        Some(earlier) if earlier == level => {}
                        Some(_) => return Err(Mistake::new(token.symbol, "this has a precedence already")),
                    }
                }
                self.model.levels.push(Level {
                    keyword,
                    members,
                    is_idle: false,
                    remarks: Remarks::default(),
                });
                let (first, last) = (tokens[0].1.symbol, tokens[tokens.len() - 1].1.symbol);
                self.anchors.push(Anchor { owner: Owner::Level(level), first, last });
            }
            Item::Rule(_, alternatives) => {
                for part in alternatives.iter().flat_map(|alternative| &alternative.1) {
                    if let Part::Precedence(symbol) = part {
                        self.token(&Declared::new(symbol), false)?;
                    }
                }
            }
            Item::Expect(expect) => self.model.expected.set(*expect),
            Item::DefaultPrecedence(is_on) => self.lacks_default_precedence = !is_on,
            Item::Glr => self.model.warnings.push(
                "`%glr-parser` is dropped: at a conflict this parser takes one way, not all.".to_owned(),
            ),
            Item::Define("lr.type", value) => self.model.is_lr1 = *value != "lalr",
            Item::Define("api.token.prefix", value) => self.model.token_prefix = value,
            _ => {}
        }
        Ok(())
    }

    fn define(&mut self, item: &Item<'a>) -> Checked<'a> {
        let names = match item {
            Item::Rule(name, _) => vec![*name],
            Item::Nonterminals(names) => names.iter().map(|name| name.1.symbol).collect(),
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
                alternatives.iter().try_for_each(|(opener, parts)| self.alternative(left, opener, parts))?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Notes the types and the code of a declaration in `text`.
    fn annotate(&mut self, item: &Item<'a>, text: &'a str) -> Checked<'a> {
        match *item {
            Item::Tokens(ref members)
            | Item::Nonterminals(ref members)
            | Item::Types(ref members)
            | Item::Level(_, ref members) => {
                for (tag, member) in tagged(members) {
                    // `%type` may name what nothing else does.
                    if !member.symbol.starts_with('\'') && !self.ids.contains_key(member.symbol) {
                        continue;
                    }
                    let (id, first) = (self.symbol(member.symbol)?, member.symbol);
                    self.model.symbols[id].tag = tag.or(self.model.symbols[id].tag);
                    let anchor =
                        Anchor { owner: Owner::Symbol(id), first, last: member.alias.unwrap_or(first) };
                    self.anchors.extend((!matches!(item, Item::Level(..))).then_some(anchor));
                }
            }
            Item::Code(first, last) => {
                self.has_code = true;
                self.model.remarks.before.push(&text[offset(text, first)..offset(text, last) + last.len()]);
                self.anchors.push(Anchor { owner: Owner::Module, first, last });
            }
            Item::Epilogue(code) if !code.trim().is_empty() => {
                self.has_code = true;
                self.model.remarks.after.push(code);
            }
            _ => {}
        }
        Ok(())
    }

    /// As in Bison, a mid-rule action is an empty rule, which comes just before the alternative.
    fn mid_rule_action(&mut self, owner: usize, code: &'a str) -> usize {
        let (left, written) = (self.model.symbols.len(), self.model.symbols[owner].written);
        let suffix = "_action".to_owned();
        self.model.symbols.push(Symbol { written, suffix, action: Some(code), ..Symbol::default() });
        let remarks = Remarks { after: vec![code], ..Remarks::default() };
        self.model.alternatives.push(Alternative { left, place: code, remarks, ..Alternative::default() });
        left
    }

    fn alternative(&mut self, left: usize, opener: &'a str, parts: &[Part<'a>]) -> Checked<'a> {
        let mut new = Alternative { left, place: opener, ..Alternative::default() };
        let (mut empty, mut action, mut last) = (None, None, opener);
        for part in parts {
            if let Some(code) =
                action.take_if(|_| matches!(part, Part::Symbol(_) | Part::Action(_) | Part::Predicate(_)))
            {
                new.right.push(self.mid_rule_action(left, code));
            }
            if let Part::Symbol(word)
            | Part::Action(word)
            | Part::Predicate(word)
            | Part::Empty(word)
            | Part::Precedence(word) = part
            {
                new.place = if last.as_ptr() == opener.as_ptr() { word } else { new.place };
                last = word;
            }
            match *part {
                Part::Symbol(name) => new.right.push(self.known(name)?),
                Part::Action(code) => (self.has_code, action) = (true, Some(code)),
                Part::Predicate(code) => {
                    new.notes.insert("A predicate is taken to hold.");
                    action = Some(code);
                }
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
        new.remarks.after.extend(action);
        self.anchors.push(Anchor {
            owner: Owner::Alternative(self.model.alternatives.len()),
            first: opener,
            last,
        });
        self.model.alternatives.push(new);
        Ok(())
    }
}
