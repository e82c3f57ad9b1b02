//! Reads a lexer rule as a regular expression.
//!
//! `regex-syntax` parses the pattern, and its tree is copied into a [`Regex`]. That is done here so that
//! `sentential-tables`, which takes longest to compile, need not wait for `regex-syntax`.

mod fragments;

use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::diagnostic::{Diagnostic, Report};
use sentential_tables::grammar::{Form, Grammar, LexRule, Literal};
use sentential_tables::lexer::Regex;

/// How deeply a pattern may nest; the passes over it recurse.
const NESTING: u32 = 64;

/// What each lexer rule of `grammar` matches, unless it has a mistake.
pub fn read(grammar: &Grammar, report: &mut Report) -> Option<Vec<Option<Regex>>> {
    let (mut fragments, mut all) = (fragments::Fragments::new(grammar, report), Vec::new());
    for lex_rule in &grammar.lex_rules {
        let form = fragments.write_out(&lex_rule.form, report);
        all.push(
            form.and_then(|form| report.take(tree(lex_rule, &form, grammar.is_bytes)))
                .map(|hir| copy(&hir, grammar.is_bytes)),
        );
    }
    // A pattern with a mistake may be the one that uses a fragment.
    let is_whole = all.iter().all(Option::is_some);
    if is_whole {
        fragments.warn_of_unused(report);
    }
    // One that names a fragment which could not be read has no error of its own.
    (is_whole || report.errors() > 0).then_some(all)
}

fn copy(hir: &Hir, is_bytes: bool) -> Regex {
    let all = |parts: &[Hir]| parts.iter().map(|part| copy(part, is_bytes)).collect_vec();
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Regex::Empty,
        HirKind::Literal(literal) => {
            let text = if is_bytes {
                literal.0.iter().map(|&byte| char::from(byte)).collect()
            } else {
                String::from_utf8_lossy(&literal.0)
            };
            Regex::Sequence(text.chars().map(|c| Regex::Set(vec![(c.into(), c.into())])).collect_vec())
        }
        HirKind::Class(Class::Unicode(class)) => {
            Regex::Set(class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec())
        }
        HirKind::Class(Class::Bytes(class)) => {
            Regex::Set(class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec())
        }
        HirKind::Capture(capture) => copy(&capture.sub, is_bytes),
        HirKind::Concat(parts) => Regex::Sequence(all(parts)),
        HirKind::Alternation(branches) => Regex::Choice(all(branches)),
        HirKind::Repetition(repeat) => {
            Regex::Repeat { body: Box::new(copy(&repeat.sub, is_bytes)), min: repeat.min, max: repeat.max }
        }
    }
}

/// `form` is that of `lex_rule`, with its fragments written out.
fn tree(lex_rule: &LexRule, form: &Form, is_bytes: bool) -> Result<Hir, Diagnostic> {
    match form {
        Form::Literal(literal) if literal.text.is_empty() => {
            Err(Diagnostic::error(literal.place, "a literal cannot be empty")
                .help("write `.EMPTY` to match nothing"))
        }
        Form::Literal(literal) if is_bytes => {
            let byte = |c: char| {
                if literal.any_case && c.is_ascii() { any_case(c) } else { Hir::literal([c as u8]) }
            };
            Ok(Hir::concat(literal.text.chars().map(byte).collect_vec()))
        }
        Form::Literal(literal) if literal.any_case => {
            Ok(Hir::concat(literal.text.chars().map(any_case).collect_vec()))
        }
        Form::Literal(literal) => Ok(Hir::literal(literal.text.as_bytes())),
        Form::Regex(literal) => regex(literal),
        Form::Class(class) => {
            let text = if is_bytes { class.byte_regex() } else { class.regex() }.to_owned();
            regex(&Literal { text, any_case: false, is_bytes, place: lex_rule.place })
        }
    }
}

/// An ASCII letter matches only its ASCII twin, so that the Kelvin sign spells no keyword.
fn any_case(c: char) -> Hir {
    let cases = [c.to_ascii_lowercase(), c.to_ascii_uppercase()];
    let mut class = ClassUnicode::new(cases.map(|c| ClassUnicodeRange::new(c, c)));
    if !c.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

fn regex(literal: &Literal) -> Result<Hir, Diagnostic> {
    let hir = parse(literal, &literal.text)?;
    if hir.properties().minimum_len() == Some(0) {
        return Err(Diagnostic::error(literal.place, "this pattern matches the empty string")
            .help("make it take at least one character, say with `+` in place of `*`"));
    }
    Ok(hir)
}

/// Reads `text`, and shows a mistake at the same column of `literal`.
fn parse(literal: &Literal, text: &str) -> Result<Hir, Diagnostic> {
    let mut builder = regex_syntax::ParserBuilder::new();
    builder
        .case_insensitive(literal.any_case)
        .nest_limit(NESTING)
        .unicode(!literal.is_bytes)
        .utf8(!literal.is_bytes);
    let escaped =
        |c: char| if literal.is_bytes && !c.is_ascii() { format!(r"\x{:02X}", c as u8) } else { c.into() };
    let hir = builder.build().parse(&text.chars().map(escaped).collect::<String>()).map_err(|error| {
        let (reason, span) = match &error {
            regex_syntax::Error::Parse(error) if matches!(error.kind(), ErrorKind::NestLimitExceeded(_)) => {
                return Diagnostic::error(
                    literal.place,
                    format!("this pattern nests more than {NESTING} deep"),
                );
            }
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), *error.span()),
            regex_syntax::Error::Translate(error) => (error.kind().to_string(), *error.span()),
            other => return Diagnostic::error(literal.place, format!("bad pattern: {other}")),
        };
        let line = literal.text.lines().nth(span.start.line - 1).unwrap_or_default();
        let mistake = Diagnostic::error(literal.place, format!("bad pattern: {reason}"));
        mistake.line(format!("pattern:  {line}")).line(format!("{:>1$}", "^", span.start.column + 10))
    })?;
    if literal.is_bytes && has_wide_class(&hir) {
        Err(Diagnostic::error(literal.place, "bad pattern: a Unicode class has no meaning among bytes"))
    } else if !hir.properties().look_set().is_empty() {
        Err(Diagnostic::error(literal.place, r"bad pattern: `^`, `$` and `\b` have no meaning in a token")
            .help("a pattern always starts where the token starts, and the longest match wins"))
    } else if is_lazy(&hir) {
        Err(Diagnostic::error(
            literal.place,
            "bad pattern: a lazy repeat has no effect, as the longest match wins",
        )
        .help(r#"leave the closing text out of what repeats, as in `"[^"]*"` or `/\*([^*]|\*+[^*/])*\*+/`"#))
    } else {
        Ok(hir)
    }
}

fn has_wide_class(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Class(Class::Unicode(class)) if !class.is_ascii())
        || hir.kind().subs().iter().any(has_wide_class)
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min))
        || hir.kind().subs().iter().any(is_lazy)
}
