//! `--lexer`: takes the tokens from a flex file.
//!
//! `reader` finds the rules, `pattern` reads what each matches, and `action` what it does. Each rule then
//! becomes literals, a pattern or a `skip` in each of its `modes`, and `tokens` hands those to the grammar.
//! In flex the first rule wins a tie, and here a literal does; so a literal is kept only if it wins in flex.
//! Whatever is left out or changed gets a warning with its line.

mod action;
mod modes;
mod pattern;
mod reader;
mod tokens;

use super::model::{Form, LexRule, Lexer, Model};
use super::remarks::offset;
use super::syntax::Mistake;
use action::{Effect, Gives, Names};
use modes::Nesting;
use pattern::Pattern;
use reader::File;
use sentential_constructor::diagnostic::Severity;
use std::collections::BTreeSet;

const C_COMMENT: &str = r#""/*"([^*]|"*"+[^*/])*"*"+"/""#;

/// A rule whose pattern could be read.
struct Rule<'r> {
    written: &'r reader::Rule<'r>,
    pattern: Pattern,
    effect: Effect,
}

/// The warnings, each with the place and the text of its pattern.
struct Losses<'l>(&'l str, BTreeSet<(usize, &'l str, String)>);

impl<'l> Losses<'l> {
    fn add(&mut self, rule: &reader::Rule<'l>, why: impl Into<String>) {
        self.1.insert((offset(self.0, rule.pattern), rule.pattern, why.into()));
    }
}

/// Gives `model` the lexer in `text`, which is the file `name` with LF for line ends.
pub fn import<'t>(model: &mut Model, name: &str, text: &'t str) -> Result<(), Mistake<'t>> {
    let (file, mut losses) = (reader::read(text)?, Losses(text, BTreeSet::new()));
    let rules = understand(&file, model, &mut losses);
    let mut modes = super::names::modes(file.conditions[1..].iter().map(|condition| condition.0));
    modes.insert(0, "main".to_owned());
    let mut lexer = Lexer { rules: translate(&rules, model, modes.len(), &mut losses), modes };
    for mode in 0..lexer.modes.len() {
        drop_refused(&mut lexer, mode, |origin, why| losses.add(rules[origin].written, why));
    }
    for (origin, rule) in rules.iter().enumerate() {
        let is_kept = lexer.rules.iter().any(|kept| kept.origin == origin);
        let is_told = losses.1.iter().any(|loss| loss.0 == offset(text, rule.written.pattern));
        match rule.effect.gives {
            _ if is_kept || is_told => {}
            Gives::Character => losses.add(rule.written, "left out, as it gives no character of the grammar"),
            _ => losses.add(rule.written, "left out, as earlier rules match all that it does"),
        }
    }
    for (at, pattern, why) in &losses.1 {
        model.warnings.push(format!("{name}:{}: `{pattern}`: {why}.", 1 + text[..*at].matches('\n').count()));
    }
    for mode in modes::drop_dead_ends(&mut lexer) {
        let condition = file.conditions[mode].0;
        model.warnings.push(format!(
            "{name}: the rules of `<{condition}>` are left out, as none leads into it, or none out."
        ));
    }
    model.notes.push(format!(
        "The tokens are from {name}. Text that no rule matches is an error, where flex copies it."
    ));
    let is_taken = |text: &str| {
        rules.iter().any(|rule| rule.effect.gives != Gives::Unknown && rule.pattern.matches(text))
    };
    tokens::assign(model, lexer, is_taken);
    Ok(())
}

fn understand<'r>(file: &'r File<'r>, model: &Model, losses: &mut Losses<'r>) -> Vec<Rule<'r>> {
    let (names, mut rules) = (Names::new(file, model), Vec::new());
    for written in &file.rules {
        let effect = names.effect(written.action);
        if written.pattern == "<<EOF>>" {
            if matches!(effect.gives, Gives::Token(_)) || effect.jump.is_some() {
                losses.add(written, "left out; a rule of the grammar can match `.END`");
            }
            continue;
        }
        let read = |text| pattern::read(text, &file.definitions, file.any_case);
        let mut outcome = read(written.pattern);
        let texts = outcome.as_ref().ok().and_then(|(pattern, _)| pattern.literals());
        if effect.reads && texts == Some(vec![("/*".to_owned(), false)]) {
            losses.add(written, "its action reads on by itself, which is taken for the rest of a C comment");
            outcome = read(C_COMMENT);
        } else if effect.reads {
            losses.add(
                written,
                "its action reads on by itself; extend the pattern, or end it `with` a function",
            );
        }
        match outcome {
            Err(why) => losses.add(written, format!("left out, as {why}")),
            Ok((pattern, has_context)) => {
                if has_context {
                    losses.add(
                        written,
                        "taken without its `^`, `$` or `/` context, so it matches in more places",
                    );
                }
                if effect.gives == Gives::Unknown {
                    losses.add(written, "left out, as its action gives an error, or no token that is known");
                }
                effect.doubts.iter().for_each(|doubt| losses.add(written, doubt));
                rules.push(Rule { written, pattern: pattern.filled(), effect });
            }
        }
    }
    rules
}

fn translate<'r>(rules: &[Rule<'r>], model: &Model, modes: usize, losses: &mut Losses<'r>) -> Vec<LexRule> {
    let placed = || {
        let each = rules.iter().enumerate().filter(|(_, rule)| rule.effect.gives != Gives::Unknown);
        each.flat_map(|(origin, rule)| rule.written.conditions.iter().map(move |&mode| (origin, rule, mode)))
    };
    let jumps: Vec<_> = placed().filter_map(|(_, rule, mode)| Some((mode, rule.effect.jump?))).collect();
    let (nesting, mut translated) = (Nesting::new(modes, &jumps), Vec::<LexRule>::new());
    for (origin, rule, mode) in placed() {
        let wins = |text: &str| {
            let matches =
                |other: &Rule| other.written.conditions.contains(&mode) && other.pattern.matches(text);
            rules.iter().position(matches) == Some(origin)
        };
        let (switch, is_exact) = rule.effect.jump.map_or((None, true), |jump| nesting.switch(mode, jump));
        if !is_exact {
            losses.add(
                rule.written,
                "modes nest, so its `BEGIN` may lead back to another condition than in flex",
            );
        }
        let (token, literals) = match rule.effect.gives {
            Gives::Token(id) => {
                (Some(id), rule.pattern.literals().map(|all| all.into_iter().map(|it| (id, it)).collect()))
            }
            Gives::Character => {
                let own = model
                    .symbols
                    .iter()
                    .enumerate()
                    .filter_map(|(id, it)| Some((id, (it.character()?.into(), false))));
                (None, Some(own.collect::<Vec<(usize, (String, bool))>>()))
            }
            _ => (None, None),
        };
        let Some(literals) = literals else {
            translated.push(LexRule { token, form: Form::Regex(rule.pattern.regex()), mode, switch, origin });
            continue;
        };
        for (id, (text, any_case)) in literals {
            let is_matched = wins(&text) || any_case && wins(&text.to_ascii_uppercase());
            let mut form = Form::Literal(text.clone(), any_case);
            let mut same = translated.iter().filter(|other| other.form == form);
            if !is_matched || same.clone().any(|other| other.mode == mode) {
                continue;
            } else if same.any(|other| other.token != Some(id)) {
                // A literal is one token in all modes.
                form = Form::Regex(Pattern::literal(&text, any_case).regex());
            }
            translated.push(LexRule { token: Some(id), form, mode, switch, origin });
        }
    }
    translated
}

/// Compiles the rules of `mode`, one to a line, and takes out those that the constructor refuses.
fn drop_refused(lexer: &mut Lexer, mode: usize, mut tell: impl FnMut(usize, String)) {
    loop {
        let line = |(at, rule): (usize, &LexRule)| match &rule.form {
            _ if rule.mode != mode => "\n".to_owned(),
            form @ Form::Regex(_) => format!("token T{at} = {form};\n"),
            form => format!("mode main {{ {form}; }}\n"),
        };
        let lines: String = lexer.rules.iter().enumerate().map(line).collect();
        let Ok(probe) = format!("grammar Probe; {lines} token T; pub s = T;").parse() else { return };
        let report = sentential_constructor::compile(probe).report;
        let mut refused = BTreeSet::new();
        for error in report.all().iter().filter(|found| found.severity == Severity::Error) {
            let at = error.place.first.start().line.saturating_sub(1);
            let Some(rule) = lexer.rules.get(at).filter(|_| refused.insert(at)) else { continue };
            // A rule that cannot win here may do so in another mode.
            if !error.message.contains("can never win") {
                tell(rule.origin, format!("left out: {}", error.message.lines().next().unwrap_or_default()));
            }
        }
        if refused.is_empty() {
            return;
        }
        refused.iter().rev().for_each(|&at| drop(lexer.rules.remove(at)));
    }
}
