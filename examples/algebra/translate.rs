//! The four applications that write text.

use crate::common::Failure;
use crate::record::Phrase::{self, Bracketed, Conditional, Number, Product, Sum, Variable};
use crate::record::Row;
use crate::writer::{Piece, text, write};
use crate::{Settings, bad_setting};
use sentential::{NodeKind, Tree};

fn part(row: Row<'_>) -> Piece<'_, ()> {
    Piece::Row((), row)
}

/// Refuses a setting that is none of `kinds`.
fn check(settings: &Settings, kinds: &[&str]) -> Result<(), Failure> {
    let wrong = settings.iter().find(|(_, kind)| !kinds.contains(kind));
    wrong.map_or(Ok(()), |(name, kind)| Err(bad_setting(name, kind, &kinds.join(" or "))))
}

/// Each operator before its operands, with `?` for a conditional.
pub fn polish(tree: &Tree, _: &Settings) -> Result<String, Failure> {
    // Long operands would run into each other.
    let is_long =
        |row: Row| row.kind() == NodeKind::Token && !row.name().starts_with('"') && row.text().len() > 1;
    let gap = if tree.nodes().any(is_long) { " " } else { "" };
    let out = write(vec![part(tree.root())], |(), phrase| match phrase {
        Conditional(a, b, c) => vec![text("?"), text(gap), part(a), part(b), part(c)],
        Sum(a, b) => vec![text("+"), text(gap), part(a), part(b)],
        Product(a, b) => vec![text("*"), text(gap), part(a), part(b)],
        Bracketed(inner) => vec![part(inner)],
        Variable(word) | Number(word) => vec![text(word), text(gap)],
    })?;
    Ok(out.trim_end().to_owned())
}

/// The derivative. Unless `settings` say otherwise, `x` is independent, and `y` and `z` depend on it.
pub fn differentiate(tree: &Tree, settings: &Settings) -> Result<String, Failure> {
    check(settings, &["independent", "dependent", "constant"])?;
    let has_other = settings.values().any(|&kind| kind == "independent");
    write(vec![part(tree.root())], |(), phrase| match phrase {
        Conditional(a, b, c) => {
            vec![text("if "), text(a.text()), text(" then "), part(b), text(" else "), part(c)]
        }
        Sum(u, v) => vec![part(u), text("+"), part(v)],
        Product(u, v) => {
            let middle = format!("*{}+{}*", v.text(), u.text());
            vec![text("("), part(u), text(middle), part(v), text(")")]
        }
        Bracketed(inner) => vec![text("("), part(inner), text(")")],
        Number(_) => vec![text("0")],
        Variable(name) => match (settings.get(name).copied(), name) {
            (Some("independent"), _) => vec![text("1")],
            (None, "x") if !has_other => vec![text("1")],
            (Some("dependent"), _) | (None, "y" | "z") => vec![text(name), text("'")],
            _ => vec![text("0")],
        },
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Real,
    Imaginary,
}

/// The real and the imaginary part. Unless `settings` say otherwise, names that start with `z` are complex.
pub fn complex(tree: &Tree, settings: &Settings) -> Result<String, Failure> {
    use Axis::{Imaginary, Real};
    check(settings, &["complex", "real"])?;
    let is_complex = |name: &str| settings.get(name).map_or(name.starts_with('z'), |&kind| kind == "complex");
    let [real, imaginary] = [Real, Imaginary].map(|axis| Piece::Row(axis, tree.root()));
    write(vec![text("real := "), real, text(";\nimag := "), imaginary, text(";")], |axis, phrase| {
        let same = |row| Piece::Row(axis, row);
        match phrase {
            Conditional(a, b, c) => {
                vec![text("if "), Piece::Row(Real, a), text(" then "), same(b), text(" else "), same(c)]
            }
            Sum(a, b) => vec![same(a), text("+"), same(b)],
            Product(a, b) => {
                // The parts of a product are sums. The paper leaves out these brackets, and so fails on three factors.
                let (open, close) =
                    if matches!(Phrase::of(b), Product(..)) { ("*(", ")") } else { ("*", "") };
                let times =
                    |left, right| [Piece::Row(left, a), text(open), Piece::Row(right, b), text(close)];
                let (sign, other) = if axis == Real { ("-", Imaginary) } else { ("+", Real) };
                times(Real, axis).into_iter().chain([text(sign)]).chain(times(Imaginary, other)).collect()
            }
            Bracketed(inner) => vec![text("("), same(inner), text(")")],
            Variable(name) if is_complex(name) => {
                vec![text(name), text(if axis == Real { "real" } else { "imag" })]
            }
            Variable(word) | Number(word) => vec![text(if axis == Real { word } else { "0" })],
        }
    })
}

/// Code for the KDF9's stack, in the manner of its Usercode. Labels start at 95, as in the paper.
pub fn kdf9(tree: &Tree, _: &Settings) -> Result<String, Failure> {
    let mut free = 95;
    write(vec![part(tree.root())], |(), phrase| match phrase {
        Conditional(condition, yes, no) => {
            let (otherwise, end) = (free, free + 1);
            free += 2;
            let (test, skip) = (format!("J{otherwise}<Z;"), format!("J{end};{otherwise};"));
            vec![part(condition), text(test), part(yes), text(skip), part(no), text(format!("{end};"))]
        }
        Sum(a, b) => vec![part(a), part(b), text("+;")],
        Product(a, b) => vec![part(a), part(b), text("*;")],
        Bracketed(inner) => vec![part(inner)],
        Variable(name) => vec![text(name), text(";")],
        Number(digits) => vec![text("SET"), text(digits), text(";")],
    })
}
