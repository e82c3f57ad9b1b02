//! Decides `#[cfg]` predicates, as rustc would with just the options that `--cfg` gives.
//!
//! Every other option is taken as not set, and the user is told which of those mattered.

use crate::failure::{Failure, Outcome, warn};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use sentential_constructor::diagnostic::{Diagnostic, Report};
use sentential_constructor::notation::conditions::configure;
use sentential_tables::base::diagnostic::listed;
use sentential_tables::base::limits;

/// The options that are set, and those that have been taken as not set.
pub struct Configuration {
    set: Vec<String>,
    assumed: Vec<String>,
}

/// One spelling for `name` or `name = "value"`, if that is what `tokens` are.
fn option(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [TokenTree::Ident(name)] => Some(name.to_string()),
        [TokenTree::Ident(name), TokenTree::Punct(sign), value] if sign.as_char() == '=' => {
            Some(format!("{name}=\"{}\"", string(value)?))
        }
        _ => None,
    }
}

/// The text between the quotes of a string literal.
pub fn string(token: &TokenTree) -> Option<String> {
    let text = token.to_string();
    let quoted = text.trim_start_matches('r').trim_matches('#');
    Some(quoted.strip_prefix('"')?.strip_suffix('"')?.to_owned())
}

impl Configuration {
    /// With the values of `--cfg`. A shell eats quotes, so they may be left out.
    pub fn new(flags: &[String]) -> Outcome<Self> {
        let read = |flag: &String| {
            let quoted = match flag.split_once('=') {
                Some((name, value)) if !value.contains('"') => format!("{name}=\"{}\"", value.trim()),
                _ => flag.clone(),
            };
            let tokens = quoted.parse::<TokenStream>().unwrap_or_default();
            option(&Vec::from_iter(tokens))
                .ok_or_else(|| Failure::Call(format!("`--cfg` takes `name` or `name=value`, not `{flag}`")))
        };
        Ok(Self { set: flags.iter().map(read).collect::<Outcome<_>>()?, assumed: Vec::new() })
    }

    /// `grammar` without what its `#[cfg]`s leave out.
    pub fn apply(&mut self, grammar: TokenStream, report: &mut Report) -> TokenStream {
        let mut mistakes = Vec::new();
        let mut holds = |predicate: &TokenStream| {
            let tokens = Vec::from_iter(predicate.clone());
            self.holds(&tokens, 0).unwrap_or_else(|| {
                let mistake = Diagnostic::error(tokens[0].span(), "this is no `cfg` predicate");
                mistakes
                    .push(mistake.help("write `name`, `name = \"value\"`, `all(…)`, `any(…)` or `not(…)`"));
                true
            })
        };
        let grammar = configure(grammar, &mut holds, report);
        mistakes.into_iter().for_each(|mistake| report.push(mistake));
        grammar
    }

    /// Whether `predicate` holds, unless it is malformed.
    pub fn holds(&mut self, predicate: &[TokenTree], depth: usize) -> Option<bool> {
        let [TokenTree::Ident(word), TokenTree::Group(group)] = predicate else {
            let option = option(predicate)?;
            let is_set = option == "true" || self.set.contains(&option);
            if !is_set && option != "false" && !self.assumed.contains(&option) {
                self.assumed.push(option);
            }
            return Some(is_set);
        };
        if group.delimiter() != Delimiter::Parenthesis || depth > limits::NESTING {
            return None;
        }
        let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
        let (tokens, mut values) = (Vec::from_iter(group.stream()), Vec::new());
        for operand in tokens.split_inclusive(is_comma) {
            values.push(self.holds(operand.split(is_comma).next()?, depth + 1)?);
        }
        match (word.to_string().as_str(), &values[..]) {
            ("all", _) => Some(!values.contains(&false)),
            ("any", _) => Some(values.contains(&true)),
            ("not", [value]) => Some(!value),
            _ => None,
        }
    }

    /// Says which options have been taken as not set.
    pub fn note_assumptions(&self) {
        let names: Vec<String> = self.assumed.iter().map(|option| format!("`{option}`")).collect();
        if !names.is_empty() {
            warn(format_args!("note: taking {} as not set; `--cfg` sets an option\n", listed(&names, "and")));
        }
    }
}
