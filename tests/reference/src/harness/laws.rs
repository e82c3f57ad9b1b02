//! What must hold for every grammar and every text.

use super::subject::{Options, Subject};
use crate::base::rng::Rng;
use sentential::{Error, ErrorKind, Fault, NodeKind, Recovered, Response, Token, Tree};
use std::cell::RefCell;

/// All that a caller can see of an outcome.
pub fn shown(outcome: &Result<String, Error>) -> String {
    let expected = outcome.as_ref().err().map(|error| error.expected().collect::<Vec<_>>());
    format!("{outcome:?} {expected:?}")
}

/// Checks all laws on `text`, and gives its tree if it is good. An error routine may insert `names`.
pub fn check<'t>(
    subject: &Subject,
    text: &'t str,
    names: &[&'static str],
    rng: &mut Rng,
) -> Option<Tree<'t>> {
    let _report = Report(&subject.name, text);
    let parsed = subject.calls.parse(text, Options::default());
    let tree = recovery_agrees(subject, text, &parsed);
    pieces_agree(subject, text, &parsed, rng);
    if parsed.is_ok() {
        tokens_agree(subject, &tree, &parsed);
    }
    inputs_recover_alike(subject, text, Options::default(), &mut || (), rng);
    any_routine_is_safe(subject, text, names, rng);
    parsed.is_ok().then_some(tree)
}

/// Names the case if anything panics, the parser included.
pub struct Report<'r>(pub &'r str, pub &'r str);

impl Drop for Report<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("on {:?}, with {}", self.1, self.0);
        }
    }
}

fn is_syntax(error: &Error) -> bool {
    !matches!(error.kind(), ErrorKind::Action | ErrorKind::Rejected | ErrorKind::TooDeep)
}

fn recovery_agrees<'t>(subject: &Subject, text: &'t str, parsed: &Result<String, Error>) -> Tree<'t> {
    let recovered = subject.calls.recover(text, Options::default());
    let tree = subject.calls.tree(text, Options::default());
    is_sound(&tree, text);
    let own = recovered.errors.iter().filter(|error| error.kind() != ErrorKind::Action);
    assert_eq!(format!("{:?}", own.collect::<Vec<_>>()), format!("{:?}", tree.errors()));
    match parsed {
        Ok(value) => assert_eq!((recovered.value.as_ref(), recovered.errors.len()), (Some(value), 0)),
        Err(error) if is_syntax(error) => {
            // Recovery takes a run of unknown characters as one, and so the span's end may differ.
            let key = |error: &Error| {
                let place = (error.span().start, error.line(), error.column());
                (error.kind(), place, error.expected().collect::<Vec<_>>())
            };
            // A later error in a phrase that starts earlier is sorted before it.
            let is_same = |other: &&Error| key(other) == key(error);
            let is_phrase = |other: &Error| !is_syntax(other) || other.kind() == ErrorKind::UnknownPhrase;
            let first = recovered.errors.iter().find(|other| is_same(other) || !is_phrase(other));
            assert_eq!(first.map(key), Some(key(error)), "{:?}", recovered.errors);
        }
        Err(error) => assert!(!recovered.errors.is_empty(), "{error:?} is lost"),
    }
    for error in recovered.errors.iter().chain(&recovered.warnings) {
        let rendered = error.render("f", text).color(false).to_string();
        assert!(rendered.contains(&format!("--> f:{}:{}\n", error.line(), error.column())), "{rendered}");
        assert_eq!(rendered.lines().count(), 5, "{rendered}");
    }
    tree
}

/// The tree is the text, and each node's children tile it.
fn is_sound(tree: &Tree, text: &str) {
    assert_eq!(tree.to_string(), text);
    assert_eq!(tree.root().span(), 0..text.len());
    let mut reached = 1;
    for node in tree.nodes() {
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!(
                (child.span().start, child.parent().unwrap().index()),
                (end, node.index()),
                "{tree:?}"
            );
            (end, reached) = (child.span().end, reached + 1);
        }
        let is_rule = node.kind() == NodeKind::Rule;
        assert_eq!(end, if is_rule { node.span().end } else { node.span().start }, "{tree:?}");
        assert!(node.kind() != NodeKind::Error || !tree.errors().is_empty(), "{tree:?}");
    }
    assert_eq!(reached, tree.nodes().len());
    assert!(tree.errors().is_sorted_by_key(|error| error.span().start));
    assert!(tree.errors().iter().all(|error| text.get(error.span()).is_some() && error.line() > 0));
}

fn pieces_agree(subject: &Subject, text: &str, parsed: &Result<String, Error>, rng: &mut Rng) {
    for longest in [1, rng.between(2, 9), 2 * text.len() + 1] {
        let (mut push, mut done, probe) = (subject.calls.push(), 0, rng.below(text.len() + 1));
        while done < text.len() {
            let end = text.len().min(done + rng.between(0, longest));
            if let Err(error) = push.feed(&text.as_bytes()[done..end]) {
                assert_eq!(shown(&Err(error)), shown(parsed), "after {end} bytes");
            }
            if (done..end).contains(&probe) {
                match text.get(..end).map(|prefix| subject.calls.parse(prefix, Options::default())) {
                    // It judges the syntax alone.
                    Some(Err(error)) if !is_syntax(&error) => {}
                    // Nor can it ask a guard or a control phrase.
                    Some(Err(_)) if subject.needs_parser && push.is_complete() => {}
                    outcome => {
                        let is_good = outcome.is_some_and(|outcome| outcome.is_ok());
                        assert_eq!(push.is_complete(), is_good, "after {end} bytes");
                    }
                }
            }
            done = end;
        }
        assert_eq!(shown(&push.finish()), shown(parsed), "in pieces of up to {longest}");
    }
}

fn tokens_agree(subject: &Subject, tree: &Tree, parsed: &Result<String, Error>) {
    // A lexer of one's own does not make up a last line end.
    let leaves = tree
        .nodes()
        .filter(|node| node.kind() == NodeKind::Token && (subject.needs_parser || !node.span().is_empty()));
    let tokens = leaves.map(|node| match node.name() {
        name if name.starts_with('"') => Token::literal(node.text(), node.span()),
        name => Token::named(name, node.text(), node.span()),
    });
    let (tokens, text): (Vec<Token>, _) = (tokens.collect(), tree.root().text());
    assert_eq!(shown(&subject.calls.parse_tokens(tokens.clone())), shown(parsed), "from tokens");
    let recovered = subject.calls.recover_tokens(tokens.clone(), Options::default());
    assert_eq!((recovered.value.as_ref(), recovered.errors.len()), (parsed.as_ref().ok(), 0), "from tokens");
    let solid = |tree: &Tree| -> Vec<_> {
        let nodes = tree.nodes().filter(|node| node.kind() != NodeKind::Skipped && !node.span().is_empty());
        nodes.map(|node| (node.name(), node.alternative(), node.span().start)).collect()
    };
    assert_eq!(
        solid(&subject.calls.tree_tokens(text, tokens, Options::default())),
        solid(tree),
        "from tokens"
    );
}

fn shown_all(recovered: &Recovered<String>) -> String {
    let expected: Vec<Vec<_>> = recovered.errors.iter().map(|error| error.expected().collect()).collect();
    format!("{recovered:?} {expected:?}")
}

fn shown_tree(tree: &Tree) -> String {
    format!("{tree:?} {:?} {:?}", tree.errors(), tree.warnings())
}

/// `recover` and `tree` give the same on a text, on its pieces and on its tokens. `reset` is called before each.
fn inputs_recover_alike(
    subject: &Subject,
    text: &str,
    options: Options,
    reset: &mut dyn FnMut(),
    rng: &mut Rng,
) {
    let mut calls = || (reset(), &subject.calls).1;
    let (mut pieces, mut rest, longest) = (Vec::new(), text.as_bytes(), rng.pick(&[1, 3, 20]));
    while !rest.is_empty() {
        pieces.extend(rest.split_off(..rest.len().min(rng.between(0, longest))));
    }
    let whole = (shown_all(&calls().recover(text, options)), shown_tree(&calls().tree(text, options)));
    assert_eq!(shown_all(&calls().recover_pieces(&pieces, options)), whole.0, "in pieces");
    assert_eq!(shown_tree(&calls().tree_pieces(&pieces, &mut String::new(), options)), whole.1, "in pieces");

    let tokens = calls().tokens(text);
    let tree = calls().tree_tokens(text, tokens.clone(), options);
    is_sound(&tree, text);
    let mut recovered = calls().recover_tokens(tokens.clone(), options);
    for errors in [&mut recovered.errors, &mut recovered.warnings] {
        *errors = errors.drain(..).map(|error| error.locate(text)).collect();
    }
    let own = recovered.errors.iter().filter(|error| error.kind() != ErrorKind::Action);
    assert!(own.zip(tree.errors()).all(|(one, other)| one.to_string() == other.to_string()), "from tokens");
    // Tokens do not tell where the text around them starts and ends, and a top-down parser cuts a text as it likes.
    let is_all =
        tokens.last().is_some_and(|last| last.span().end == text.len()) && !text.starts_with('\u{feff}');
    // Nor do they tell what the lexer knows of one that is not closed.
    let is_lexical = [" is not closed", " cannot have "].iter().any(|words| whole.0.contains(words));
    if is_all && subject.is_bottom_up && !subject.needs_parser && !is_lexical {
        assert_eq!((shown_all(&recovered), shown_tree(&tree)), whole, "from tokens");
    }
}

fn any_routine_is_safe(subject: &Subject, text: &str, names: &[&'static str], rng: &mut Rng) {
    let seed = rng.below(1 << 30) as u64;
    let choices = RefCell::new(Rng::new(seed));
    let routine = |fault: &Fault| {
        assert!(text.contains(fault.next_text()) && fault.stack().all(|name| !name.is_empty()));
        let mut rng = choices.borrow_mut();
        let insert = Response::Insert(rng.pick(names));
        rng.pick(&[insert, insert, insert, Response::Skip, Response::Skip, Response::Recover])
    };
    let max_errors = rng.between(1, 6);
    let max_depth = rng.chance(20).then(|| rng.between(1, 8));
    let options = Options { max_errors: Some(max_errors), max_depth, routine: Some(&routine) };
    let tree = subject.calls.tree(text, options);
    is_sound(&tree, text);
    inputs_recover_alike(subject, text, options, &mut || _ = choices.replace(Rng::new(seed)), rng);
    choices.replace(Rng::new(seed));
    let recovered = subject.calls.recover(text, options);
    assert!(recovered.errors.len() <= max_errors);
    assert!(recovered.value.is_some() || !recovered.errors.is_empty());
    assert_eq!(recovered.errors.is_empty(), subject.calls.parse(text, options).is_ok());
}
