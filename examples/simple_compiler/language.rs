//! The language of Appendix G of Rucker (1973), as one grammar for every machine.

use sentential::{Comparison, Error, Span, Target, grammar};
use std::collections::HashSet;

/// The labels that the program defines, and those that it jumps to.
#[derive(Default)]
struct Labels {
    defined: HashSet<String>,
    used: Vec<(String, Span)>,
}

grammar! {
    grammar Simple<T: Target>(machine: &mut T, labels: &mut Labels);
    target machine;
    skip r"\s+";
    token NUMBER = r"[0-9]+(\.[0-9]*)?|\.[0-9]+";

    pub program: &'input str = "BEGIN" name:.ID ".," list1<labelled, "$"> "END";

    labelled = label? statement;
    label = name:.ID "." CODE(name:) { labels.defined.insert(name.to_owned()); };

    statement
        = simple
        | "IF" a:expr fails:relation b:expr "THEN" CODE(if a fails b goto *1) simple
          ("ELSE" CODE(goto *2; *1:) simple CODE(*2:) | CODE(*1:));

    /// The comparison that skips the `THEN` part.
    relation: Comparison
        = "LT" { Comparison::GreaterOrEqual }
        | "GE" { Comparison::Less }
        | "EQ" { Comparison::NotEqual }
        | "NE" { Comparison::Equal };

    simple
        = v:.ID "=" e:expr CODE(v = e)
        | "GO" "TO" to:spanned<.ID> CODE(goto { to.0 }) { labels.used.push((to.0.to_owned(), to.1)) }
        | "READ" list1<(v:.ID CODE(read v)), ",">
        | "WRITE" list1<(v:.ID CODE(write v)), ",">;

    expr: T::Operand = a:expr "+" b:term CODE(a + b) | a:expr "-" b:term CODE(a - b) | term;
    term: T::Operand = a:term "*" b:operand CODE(a * b) | a:term "/" b:operand CODE(a / b) | operand;
    operand: T::Operand = x:(.ID | NUMBER) CODE(x) | "(" e:expr ")";
}

/// Compiles `text` for `machine`, and returns the program's name.
pub fn compile<'t>(text: &'t str, machine: &mut impl Target) -> Result<&'t str, Error> {
    let mut labels = Labels::default();
    let name = Simple::program(text, machine, &mut labels)?;
    match labels.used.into_iter().find(|(label, _)| !labels.defined.contains(label)) {
        Some((label, span)) => Err(Error::at(text, span, format!("the label `{label}` is not defined"))),
        None => Ok(name),
    }
}
