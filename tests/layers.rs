//! Holds every package in the repository to one layout.
//!
//! - `src/` has at most [`MOST_LOOSE_FILES`] Rust files outside its folders.
//! - The `mod` declarations of `lib.rs` or `main.rs` are the crate's layers, lowest first. A path in
//!   one layer may name that layer or an earlier one. It may not name an item of the crate root, since
//!   a re-export there would hide which layer is meant.
//! - No `#[path]` names a file of another package.
//!
//! The check reads tokens, so comments and strings do not count. It follows paths that start with
//! `crate::`, or with enough `super::` to reach the root.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

const MOST_LOOSE_FILES: usize = 5;

/// The text of each Rust file and manifest, by its path from the repository's root.
struct Repository(BTreeMap<PathBuf, String>);

impl Repository {
    fn read(root: &Path) -> Self {
        let (mut files, mut folders) = (BTreeMap::new(), vec![root.to_owned()]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).unwrap() {
                let path = entry.unwrap().path();
                let name = path.file_name().unwrap().to_string_lossy();
                if path.is_dir() {
                    let is_output = path.join("CACHEDIR.TAG").exists()
                        || name == "target" && path.with_file_name("Cargo.toml").exists();
                    if !is_output && !name.starts_with('.') {
                        folders.push(path);
                    }
                } else if name == "Cargo.toml" || name.ends_with(".rs") {
                    let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
                    files.insert(path.strip_prefix(root).unwrap().to_owned(), text);
                }
            }
        }
        Self(files)
    }

    /// The folder of the innermost package around `file`.
    fn package<'p>(&self, file: &'p Path) -> Option<&'p Path> {
        file.ancestors().find(|folder| self.0.contains_key(&folder.join("Cargo.toml")))
    }

    fn tokens(&self, file: &Path) -> TokenStream {
        self.0[file].parse().unwrap_or_else(|error| panic!("{}: {error}", file.display()))
    }

    fn rust_files(&self) -> impl Iterator<Item = &Path> {
        self.0.keys().map(PathBuf::as_path).filter(|path| path.extension() == Some("rs".as_ref()))
    }

    /// One line for each breach of the layout.
    fn violations(&self) -> Vec<String> {
        let mut found = Vec::new();
        for manifest in self.0.keys().filter(|path| path.ends_with("Cargo.toml")) {
            self.check_sources(&manifest.with_file_name("src"), &mut found);
        }
        for file in self.rust_files().filter(|&file| self.0[file].contains("path")) {
            for target in path_attributes(self.tokens(file)) {
                let resolved = normalize(&file.with_file_name(&target));
                if resolved.as_deref().and_then(|path| self.package(path)) != self.package(file) {
                    found.push(format!("{}: #[path] leaves the package for {target}", shown(file)));
                }
            }
        }
        found
    }

    fn check_sources(&self, src: &Path, found: &mut Vec<String>) {
        let files: Vec<&Path> = self.rust_files().filter(|file| file.starts_with(src)).collect();
        let loose = files.iter().filter(|file| file.parent() == Some(src)).count();
        if loose > MOST_LOOSE_FILES {
            found.push(format!("{}: {loose} loose files, more than {MOST_LOOSE_FILES}", shown(src)));
        }
        let roots = [src.join("lib.rs"), src.join("main.rs")];
        let (roots, files): (Vec<&Path>, Vec<&Path>) =
            files.iter().partition(|&file| roots.iter().any(|root| root == file));
        let layers: Vec<String> = roots.iter().flat_map(|root| declared_modules(self.tokens(root))).collect();
        let rank = |name: &str| layers.iter().position(|layer| layer == name);
        for file in files {
            let module = file.strip_prefix(src).unwrap().with_extension("");
            let own = module.iter().next().unwrap().to_string_lossy();
            let Some(own_rank) = rank(&own) else {
                found.push(format!("{}: the crate root does not declare `{own}`", shown(file)));
                continue;
            };
            let depth = module.iter().filter(|&part| part != "mod").count();
            for name in names_at_root(self.tokens(file), depth) {
                let problem = match rank(&name.to_string()) {
                    Some(rank) if rank <= own_rank => continue,
                    Some(_) => "a later layer",
                    None => "an item of the crate root",
                };
                let line = name.span().start().line;
                found.push(format!("{}:{line}: `{own}` uses `{name}`, {problem}", shown(file)));
            }
        }
    }
}

fn shown(path: &Path) -> String {
    path.display().to_string().replace('\\', "/")
}

/// `path` without `.` and `..`, unless it leads out of the repository.
fn normalize(path: &Path) -> Option<PathBuf> {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => normal.push(name),
            Component::CurDir => {}
            Component::ParentDir if normal.pop() => {}
            _ => return None,
        }
    }
    Some(normal)
}

/// Whether `token` is the word or the punctuation mark `text`.
fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

/// What follows `word::` at the start of `tokens`.
fn after_segment<'t>(tokens: &'t [TokenTree], word: &str) -> Option<&'t [TokenTree]> {
    match tokens {
        [first, a, b, rest @ ..] if is(first, word) && is(a, ":") && is(b, ":") => Some(rest),
        _ => None,
    }
}

/// The names in `mod name;`, in order.
fn declared_modules(tokens: TokenStream) -> Vec<String> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens.windows(3).filter(|w| is(&w[0], "mod") && is(&w[2], ";")).map(|w| w[1].to_string()).collect()
}

/// The strings in `#[path = "…"]`.
fn path_attributes(tokens: TokenStream) -> Vec<String> {
    let mut found = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else { continue };
        match &group.stream().into_iter().collect::<Vec<_>>()[..] {
            [key, sign, TokenTree::Literal(value)]
                if group.delimiter() == Delimiter::Bracket && is(key, "path") && is(sign, "=") =>
            {
                found.push(value.to_string().trim_matches('"').to_owned());
            }
            _ => found.extend(path_attributes(group.stream())),
        }
    }
    found
}

/// The names that paths look up in the crate root, in a module that lies `depth` levels below it.
///
/// At depth 1, `use crate::{a::X, b}; super::c::f();` gives `a`, `b` and `c`.
fn names_at_root(tokens: TokenStream, depth: usize) -> Vec<TokenTree> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut found = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let back = |count, text| at.checked_sub(count).is_some_and(|at| is(&tokens[at], text));
        match token {
            // The paths in generated code belong to the user's crate.
            TokenTree::Group(_) if back(1, "!") && (back(2, "quote") || back(2, "quote_spanned")) => {}
            TokenTree::Group(group) => {
                found.extend(names_at_root(group.stream(), depth + usize::from(back(2, "mod"))));
            }
            // An exported macro can only name what is public, which it does through `$crate`.
            _ if back(1, "$") => {}
            // The rest of a path that was followed from its start.
            _ if back(1, ":") && back(3, "super") => {}
            _ if is(token, "super") => follow(&tokens[at..], depth, &mut found),
            _ => follow(after_segment(&tokens[at..], "crate").unwrap_or_default(), 0, &mut found),
        }
    }
    found
}

/// Follows one path or `use` tree from a module at `depth`, and notes the names that it finds at depth 0.
fn follow(path: &[TokenTree], depth: usize, found: &mut Vec<TokenTree>) {
    if let Some(rest) = after_segment(path, "super") {
        return follow(rest, depth.saturating_sub(1), found);
    }
    match path.first() {
        Some(TokenTree::Group(group)) => {
            let tokens: Vec<TokenTree> = group.stream().into_iter().collect();
            tokens.split(|token| is(token, ",")).for_each(|branch| follow(branch, depth, found));
        }
        Some(name) if depth == 0 => found.push(name.clone()),
        _ => {}
    }
}

#[test]
fn every_package_is_layered() {
    let repository = Repository::read(env!("CARGO_MANIFEST_DIR").as_ref());
    assert!(repository.0.contains_key(Path::new("runtime/src/lib.rs")), "the sources were not found");
    let violations = repository.violations();
    assert!(violations.is_empty(), "\n{}", violations.join("\n"));
}

/// The violations in two packages, `a` with the layers `low` and `high`, and `b`, once `files` are added.
fn violations_with(files: &[(&str, &str)]) -> Vec<String> {
    let fixed = [
        ("a/Cargo.toml", ""),
        ("a/src/lib.rs", "mod low; pub mod high; pub use low::Item;"),
        ("b/Cargo.toml", ""),
    ];
    Repository(fixed.iter().chain(files).map(|&(path, text)| (path.into(), text.into())).collect())
        .violations()
}

#[test]
fn a_later_layer_is_found_however_it_is_named() {
    for (file, text) in [
        ("a/src/low.rs", "use crate::high::X;"),
        ("a/src/low.rs", "use crate::{low::{A, B}, high};"),
        ("a/src/low.rs", "fn f(x: super::high::X) {}"),
        ("a/src/low.rs", "mod tests { use super::super::high; }"),
        ("a/src/low/mod.rs", "fn f() { assert!(super::high::g()); }"),
        ("a/src/low/inner.rs", "use super::{A, super::high::X};"),
    ] {
        let expected = format!("{file}:1: `low` uses `high`, a later layer");
        assert_eq!(violations_with(&[(file, text)]), [expected], "{text}");
    }
}

#[test]
fn an_item_of_the_root_is_found() {
    assert_eq!(
        violations_with(&[("a/src/high.rs", "use crate::Item;\nuse super::*;")]),
        [
            "a/src/high.rs:1: `high` uses `Item`, an item of the crate root",
            "a/src/high.rs:2: `high` uses `*`, an item of the crate root",
        ]
    );
}

#[test]
fn what_keeps_to_the_layers_passes() {
    let low = r#"
        /// See [`crate::high`].
        pub(crate) fn f() { g("crate::high"); quote!(super::high); }
        mod tests { use super::*; }
    "#;
    let files = [
        ("a/src/low/mod.rs", low),
        ("a/src/low/inner.rs", "use super::high; pub(super) struct X;"),
        ("a/src/high.rs", "use crate::{high::A, low::Item};"),
        ("a/tests/t.rs", r#"#[path = "../src/high.rs"] mod high;"#),
    ];
    assert_eq!(violations_with(&files), [""; 0]);
}

#[test]
fn loose_and_undeclared_files_are_found() {
    let mut files = ["b/src/c.rs", "b/src/d.rs", "b/src/e.rs", "b/src/f.rs"].map(|path| (path, "")).to_vec();
    files.push(("b/src/main.rs", "mod c; mod d; mod e; mod f;"));
    assert_eq!(violations_with(&files), [""; 0]);
    files.push(("b/src/g.rs", ""));
    assert_eq!(
        violations_with(&files),
        ["b/src: 6 loose files, more than 5", "b/src/g.rs: the crate root does not declare `g`"]
    );
}

#[test]
fn a_path_into_another_package_is_found() {
    for target in ["../../b/src/x.rs", "../nested/x.rs", "../../../x.rs"] {
        let text = format!("#[path = {target:?}] mod x;");
        assert_eq!(
            violations_with(&[("a/nested/Cargo.toml", ""), ("a/tests/t.rs", &text)]),
            [format!("a/tests/t.rs: #[path] leaves the package for {target}")]
        );
    }
}
