//! What the constructor tells the user about a grammar.

use super::ids::PlaceId;
use crate::base::collections::CollectVec;
use std::fmt;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// No parser is made.
    Error,
    /// The parser is made all the same.
    Warning,
}

/// One mistake in a grammar.
#[derive(Clone, Debug)]
pub struct Diagnostic<P = PlaceId> {
    /// Error or warning.
    pub severity: Severity,
    /// A headline, then any further lines.
    pub message: String,
    /// Where the mistake is.
    pub place: P,
    /// Other places that take part, each with what to say there.
    pub related: Vec<(P, String)>,
}

impl<P> Diagnostic<P> {
    /// An error at `place`.
    pub fn error(place: impl Into<P>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, message: message.into(), place: place.into(), related: Vec::new() }
    }

    /// A warning at `place`.
    pub fn warning(place: impl Into<P>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(place, message) }
    }

    /// Adds a line to the message.
    pub fn line(mut self, text: impl fmt::Display) -> Self {
        self.message = format!("{}\n{text}", self.message);
        self
    }

    /// Adds a line that says what to do.
    pub fn help(self, text: impl fmt::Display) -> Self {
        self.line(format_args!("help: {text}"))
    }

    /// Points at a second place.
    pub fn also(mut self, place: impl Into<P>, text: impl Into<String>) -> Self {
        self.related.push((place.into(), text.into()));
        self
    }
}

impl<P> fmt::Display for Diagnostic<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl<P: fmt::Debug> std::error::Error for Diagnostic<P> {}

/// The diagnostics of one grammar, in the order in which they were found.
#[derive(Clone, Debug)]
pub struct Report<P = PlaceId>(Vec<Diagnostic<P>>);

impl<P> Default for Report<P> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<P> Report<P> {
    /// Records a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic<P>) {
        self.0.push(diagnostic);
    }

    /// Records the failure of `result`, if it is one.
    pub fn take<T>(&mut self, result: Result<T, Diagnostic<P>>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    /// How many errors there are.
    pub fn errors(&self) -> usize {
        self.0.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).count()
    }

    /// All diagnostics.
    pub fn all(&self) -> &[Diagnostic<P>] {
        &self.0
    }
}

/// The one of `known` that `name` most likely misspells.
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    nearest_of(name, &mut known.into_iter())
}

fn nearest_of<'k>(name: &str, known: &mut dyn Iterator<Item = &'k str>) -> Option<&'k str> {
    let (allowed, mut best) = ((name.chars().count() / 3).max(1), None);
    for other in known {
        if other.len().abs_diff(name.len()) > 4 * allowed {
            continue;
        }
        let cost = distance(&name.to_lowercase(), &other.to_lowercase());
        if cost <= allowed && cost < name.len() && best.is_none_or(|best| (cost, other) < best) {
            best = Some((cost, other));
        }
    }
    Some(best?.1)
}

/// Edit distance, in which swapping two neighbours is one edit.
fn distance(a: &str, b: &str) -> usize {
    let (a, b): (Vec<char>, Vec<char>) = (a.chars().take(64).collect_vec(), b.chars().take(64).collect_vec());
    let mut cost: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect_vec()).collect_vec();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replace = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[i][j] = replace.min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[i][j] = cost[i][j].min(cost[i - 2][j - 2] + 1);
            }
        }
    }
    cost[a.len()][b.len()]
}

/// Joins `items` as "a, b or c", with `last` for the "or". A long list is cut short.
pub fn listed(items: &[impl AsRef<str>], last: &str) -> String {
    const MOST: usize = 12;
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect_vec();
    match items.as_slice() {
        [] => String::new(),
        [one] => (*one).to_owned(),
        all if all.len() > MOST => {
            format!("{} {last} {} more", all[..MOST - 1].join(", "), all.len() - MOST + 1)
        }
        [front @ .., end] => format!("{} {last} {end}", front.join(", ")),
    }
}

/// `count` followed by `noun`, in the plural where English wants it.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
