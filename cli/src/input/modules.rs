//! The modules of the crate that a file belongs to, as far as the paths of parts need them.
//!
//! From the crate's root it follows each `mod`, and notes in each scope the modules, parts and imports. Like
//! the search for blocks, it walks token trees and needs no Rust parser. What a macro would define stays unseen.

use super::configuration::string;
use super::source::Source;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use sentential_constructor::diagnostic::Report;
use sentential_constructor::notation::parts::Definition;
use std::path::{Path, PathBuf};

/// Scopes that lie deeper are not searched.
const DEEPEST: usize = 128;

/// What a name in a scope stands for.
#[derive(Clone)]
pub enum Meaning {
    /// The scope with this number.
    Module(usize),
    /// The part with this number.
    Part(usize),
    /// What this path stands for. Under the name `*`, all that is in it.
    Import(Vec<String>),
}

/// A name in a scope.
pub struct Entry {
    /// The name.
    pub name: String,
    /// What it stands for.
    pub meaning: Meaning,
    /// The predicates of its `#[cfg]`s.
    pub conditions: Vec<Vec<TokenTree>>,
}

/// A module, or a block of code.
pub struct Scope {
    /// The scope around it.
    pub parent: Option<usize>,
    /// Whether it is a block, which sees the names around it.
    pub is_block: bool,
    /// Its names.
    pub entries: Vec<Entry>,
}

/// All that has been found. The root is scope 0.
#[derive(Default)]
pub struct Crate {
    /// The scopes.
    pub scopes: Vec<Scope>,
    /// The inside of each part's `grammar!`, and its scope.
    pub parts: Vec<(TokenStream, usize)>,
    /// The files that have been read, other than the one that the user named.
    pub files: Vec<Source>,
    /// The opening bracket of each `grammar!`, and its scope.
    blocks: Vec<(Span, usize)>,
}

impl Crate {
    /// The crate that `source`, with these `tokens`, is in. A file that no root leads to is a root itself.
    pub fn around(source: &Source, tokens: &TokenStream) -> Self {
        let own = Path::new(&source.name).canonicalize().unwrap_or_default();
        for root in roots(&own) {
            let mut walk =
                Walk { found: Self::default(), own: (&own, tokens), open: Vec::new(), has_own: false };
            let scope = walk.scope(None, false);
            walk.file(&root, true, scope, 0);
            if walk.has_own {
                return walk.found;
            }
        }
        let mut walk =
            Walk { found: Self::default(), own: (&own, tokens), open: vec![own.clone()], has_own: true };
        let (scope, folder) = (walk.scope(None, false), own.parent().unwrap_or(Path::new("")));
        walk.items(tokens.clone(), scope, [folder, folder], 0);
        walk.found
    }

    /// The scope of the `grammar!` whose opening bracket is `block`.
    pub fn scope_of(&self, block: Span) -> usize {
        let is_it = |span: Span| span.byte_range() == block.byte_range() && span.join(block).is_some();
        self.blocks.iter().find(|found| is_it(found.0)).map_or(0, |found| found.1)
    }
}

/// The files that may be the root of the crate of `file`, nearest first, by Cargo's conventions.
fn roots(file: &Path) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    for folder in file.ancestors().skip(1) {
        roots.extend(["lib.rs", "main.rs"].map(|name| folder.join(name)));
        if ["bin", "examples", "tests", "benches"].iter().any(|name| folder.ends_with(name)) {
            let files = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
            let mut files: Vec<PathBuf> =
                files.filter(|path| path.extension() == Some("rs".as_ref())).collect();
            files.sort_by_key(|path| (path != file, path.clone()));
            roots.extend(files);
        }
        if folder.join("Cargo.toml").exists() {
            break;
        }
    }
    roots
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// A segment of a path, without any `r#`.
pub fn segment(token: &TokenTree) -> Option<String> {
    let TokenTree::Ident(name) = token else { return None };
    Some(sentential_constructor::rust::plain(name))
}

/// The attributes of an item that bear on its name.
#[derive(Default)]
struct Attributes {
    conditions: Vec<Vec<TokenTree>>,
    path: Option<String>,
}

impl Attributes {
    fn add(&mut self, brackets: &Group) {
        match &Vec::from_iter(brackets.stream())[..] {
            [word, TokenTree::Group(group)] if is(word, "cfg") => {
                self.conditions.push(Vec::from_iter(group.stream()))
            }
            [word, _, value] if is(word, "path") => self.path = string(value),
            _ => {}
        }
    }
}

struct Walk<'w> {
    found: Crate,
    /// The file that the user named, which is not read again, so that its spans stay the same.
    own: (&'w Path, &'w TokenStream),
    has_own: bool,
    /// The files that are being walked.
    open: Vec<PathBuf>,
}

impl Walk<'_> {
    fn scope(&mut self, parent: Option<usize>, is_block: bool) -> usize {
        self.found.scopes.push(Scope { parent, is_block, entries: Vec::new() });
        self.found.scopes.len() - 1
    }

    fn define(&mut self, scope: usize, name: String, meaning: Meaning, attributes: &Attributes) {
        self.found.scopes[scope].entries.push(Entry {
            name,
            meaning,
            conditions: attributes.conditions.clone(),
        });
    }

    /// Walks a module's file. One that cannot be read defines nothing.
    fn file(&mut self, path: &Path, owns_folder: bool, scope: usize, depth: usize) {
        let Some(path) = path.canonicalize().ok().filter(|path| path.is_file() && !self.open.contains(path))
        else {
            return;
        };
        let tokens = if path == self.own.0 {
            self.has_own = true;
            self.own.1.clone()
        } else {
            let here = std::env::current_dir().and_then(|here| here.canonicalize()).unwrap_or_default();
            let Ok(mut source) = Source::read_rust(&path.to_string_lossy()) else { return };
            let Ok(tokens) = source.tokens() else { return };
            source.name = path.strip_prefix(here).unwrap_or(&path).display().to_string();
            self.found.files.push(source);
            tokens
        };
        let folder = path.parent().unwrap_or(&path);
        let children = if owns_folder { folder.to_owned() } else { path.with_extension("") };
        self.open.push(path.clone());
        self.items(tokens, scope, [folder, &children], depth);
        self.open.pop();
    }

    /// `folders` are where a `#[path]` starts, and where the files of other modules are.
    fn items(&mut self, tokens: TokenStream, scope: usize, folders: [&Path; 2], depth: usize) {
        if depth > DEEPEST {
            return;
        }
        let (tokens, mut attributes) = (Vec::from_iter(tokens), Attributes::default());
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            let length = match rest {
                [hash, TokenTree::Group(brackets), ..] if is(hash, "#") => {
                    attributes.add(brackets);
                    2
                }
                [word, name @ TokenTree::Ident(_), body, ..] if is(word, "mod") => {
                    let name = segment(name).unwrap_or_default();
                    self.module(name, body, &attributes, scope, folders, depth + 1);
                    3
                }
                [word, tree @ ..] if is(word, "use") && !tree.first().is_some_and(|token| is(token, "<")) => {
                    let length = tree.iter().take_while(|token| !is(token, ";")).count();
                    self.import(&tree[..length], Vec::new(), scope, &attributes);
                    1 + length
                }
                [word, bang, TokenTree::Group(block), ..] if is(word, "grammar") && is(bang, "!") => {
                    self.block(block, scope, std::mem::take(&mut attributes));
                    3
                }
                [TokenTree::Group(group), ..] => {
                    let inner = self.scope(Some(scope), true);
                    self.items(group.stream(), inner, folders, depth + 1);
                    1
                }
                _ => 1,
            };
            let last = &rest[length - 1];
            if is(last, ";")
                || matches!(last, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
            {
                attributes = Attributes::default();
            }
            rest = &rest[length..];
        }
    }

    fn module(
        &mut self,
        name: String,
        body: &TokenTree,
        attributes: &Attributes,
        scope: usize,
        folders: [&Path; 2],
        depth: usize,
    ) {
        let inner = self.scope(Some(scope), false);
        let folder = attributes.path.as_ref().map_or(folders[1].join(&name), |path| folders[0].join(path));
        if let TokenTree::Group(body) = body {
            self.items(body.stream(), inner, [&folder, &folder], depth);
        } else if attributes.path.is_some() {
            self.file(&folder, true, inner, depth);
        } else {
            self.file(&folder.with_extension("rs"), false, inner, depth);
            self.file(&folder.join("mod.rs"), true, inner, depth);
        }
        self.define(scope, name, Meaning::Module(inner), attributes);
    }

    fn block(&mut self, block: &Group, scope: usize, mut attributes: Attributes) {
        self.found.blocks.push((block.span_open(), scope));
        let Some(part) = Definition::read(block.stream(), &mut Report::default()) else { return };
        for token in part.attributes.inherited {
            if let TokenTree::Group(brackets) = token {
                attributes.add(&brackets);
            }
        }
        let name = segment(&part.name.into()).unwrap_or_default();
        self.define(scope, name, Meaning::Part(self.found.parts.len()), &attributes);
        self.found.parts.push((block.stream(), scope));
    }

    /// Notes the names of a `use` tree that follows `path`.
    fn import(&mut self, tree: &[TokenTree], mut path: Vec<String>, scope: usize, attributes: &Attributes) {
        let (tree, alias) = match tree {
            [tree @ .., word, alias] if is(word, "as") => (tree, segment(alias)),
            _ => (tree, None),
        };
        path.extend(segments(tree));
        match tree.last() {
            Some(TokenTree::Group(group)) if path.len() < DEEPEST && tree.len() > 1 => {
                for branch in Vec::from_iter(group.stream()).split(|token| is(token, ",")) {
                    self.import(branch, path.clone(), scope, attributes);
                }
            }
            Some(star) if is(star, "*") => {
                self.define(scope, "*".to_owned(), Meaning::Import(path), attributes)
            }
            Some(TokenTree::Ident(last)) => {
                if last == "self" && path.len() > 1 {
                    path.pop();
                }
                let name = alias.or(path.last().cloned()).unwrap_or_default();
                self.define(scope, name, Meaning::Import(path), attributes);
            }
            _ => {}
        }
    }
}

/// The names in `path`. A leading `::` gives an empty one, which no scope has.
pub fn segments(path: &[TokenTree]) -> Vec<String> {
    let root = path.first().filter(|token| is(token, ":")).map(|_| String::new());
    root.into_iter().chain(path.iter().filter_map(segment)).collect()
}
