//! Mistakes that show only once the patterns are put together.

use super::{Dfa, Lexer, Overlap};
use crate::base::collections::{CollectVec, Set, sort_by_key};
use crate::base::diagnostic::{Diagnostic, Report};
use crate::base::{graph, limits};
use crate::grammar::{Form, Grammar};
use std::collections::VecDeque;

fn describe(grammar: &Grammar, lex_rule: usize) -> String {
    match (grammar.lex_rules[lex_rule].terminal, &grammar.lex_rules[lex_rule].form) {
        (Some(terminal), _) => format!("`{}`", grammar.terminals[terminal].written),
        (None, _) if grammar.lex_rules[lex_rule].skip_name.is_some() => {
            format!("`skip {}`", grammar.lex_rules[lex_rule].skip_name.as_deref().unwrap_or_default())
        }
        (None, Form::Regex(regex)) => format!("`skip r\"{}\"`", regex.text.replace('\n', "\\n")),
        (None, _) => "`skip`".to_owned(),
    }
}

pub(super) fn too_big(grammar: &Grammar, lex_rule: usize) -> Diagnostic {
    let message = format!(
        "the lexer is too big: it passes {} states or {} steps of work",
        limits::LEXER_STATES,
        limits::LEXER_WORK
    );
    Diagnostic::error(grammar.lex_rules[lex_rule].place, message).help(
        "a counted repeat such as `{20}` after an open one is the usual cause; count in an action instead",
    )
}

/// Reports each of `present` that no text yields. `ties` has the lexer rules that match in each state.
pub(super) fn unmatchable_rules(
    grammar: &Grammar,
    lexer: &Lexer,
    ties: &[Vec<usize>],
    present: &[usize],
    report: &mut Report,
) {
    let winners: Set<usize> = ties.iter().filter_map(|tie| tie.first().copied()).collect();
    let hosts: Set<usize> = lexer.keywords.iter().map(|keyword| keyword.host).collect();
    for &lex_rule in present {
        let (sample, winner) = if !winners.contains(&lex_rule) {
            let sample =
                texts(lexer, grammar.lex_rules[lex_rule].mode, 1, &|state| ties[state].contains(&lex_rule))
                    .pop();
            let Some((sample, state)) = sample else {
                report.push(Diagnostic::error(
                    grammar.lex_rules[lex_rule].place,
                    "this pattern matches no text",
                ));
                continue;
            };
            (sample, ties[state][0])
        } else if hosts.contains(&lex_rule) {
            // It has no text of its own only if all its texts are keywords.
            let enough =
                lexer.keywords.iter().map(|keyword| 1 << (usize::from(keyword.any_case) * 2)).sum::<usize>()
                    + 1;
            let all = texts(lexer, 0, enough, &|state| ties[state].first() == Some(&lex_rule));
            let keyword = |text: &str| {
                lexer.keywords.iter().find(|keyword| {
                    keyword.text == text || keyword.any_case && keyword.text.eq_ignore_ascii_case(text)
                })
            };
            if all.len() == enough || all.iter().any(|(text, _)| keyword(text).is_none()) {
                continue;
            }
            let terminal = keyword(&all[0].0).map(|keyword| keyword.terminal);
            (
                all[0].0.clone(),
                grammar.lex_rules.iter().position(|lex_rule| lex_rule.terminal == terminal).unwrap_or(0),
            )
        } else {
            continue;
        };
        let (name, other) = (describe(grammar, lex_rule), describe(grammar, winner));
        let help = match (&grammar.lex_rules[lex_rule].form, &grammar.lex_rules[winner].form) {
            (Form::Regex(_), Form::Regex(_)) => {
                format!("on a tie the first declaration wins; move {name} above {other}")
            }
            _ if grammar.lex_rules[winner].terminal.is_none() => {
                "a `skip` wins a tie with a class; leave this text out of its pattern".to_owned()
            }
            _ => "on a tie a literal wins, then a `token` or `skip`, then the narrowest class".to_owned(),
        };
        let message = format!("{name} can never win: every text that it matches is read as something else");
        let mistake = Diagnostic::error(grammar.lex_rules[lex_rule].place, message);
        report.push(mistake.line(format!("example:  {sample:?} is read as {other}")).help(help));
    }
}

/// The pairs of token patterns that tie in some state. `ties` has the lexer rules that match in each.
pub(super) fn overlaps(grammar: &Grammar, lexer: &Lexer, ties: &[Vec<usize>]) -> Vec<Overlap> {
    /// Each takes a search of the automaton.
    const MOST: usize = 64;
    let pattern = |at: usize| {
        grammar.lex_rules[at].terminal.filter(|_| !matches!(grammar.lex_rules[at].form, Form::Literal(_)))
    };
    let mut found: Vec<Overlap> = Vec::new();
    for tie in ties.iter().filter(|tie| tie.len() > 1) {
        // In some context, any of a contextual lexer's matches may be the first.
        let winners = if grammar.is_contextual { tie.len() } else { 1 };
        for (first, other) in
            (0..winners).flat_map(|at| tie[at + 1..].iter().map(move |&other| (tie[at], other)))
        {
            if let (Some(winner), Some(loser)) = (pattern(first), pattern(other))
                && winner != loser
                && found.len() < MOST
                && !found.iter().any(|known| (known.winner, known.loser) == (winner, loser))
            {
                let is_such = |state: usize| ties[state] == *tie;
                let example =
                    texts(lexer, grammar.lex_rules[other].mode, 1, &is_such).pop().unwrap_or_default().0;
                found.push(Overlap { winner, loser, example });
            }
        }
    }
    found
}

/// Up to `most` of the shortest texts that end in a state for which `goal` holds.
fn texts(lexer: &Lexer, mode: usize, most: usize, goal: &dyn Fn(usize) -> bool) -> Vec<(String, usize)> {
    let states = &lexer.dfa.states;
    let mut sources = vec![Vec::new(); states.len()];
    for (from, state) in states.iter().enumerate() {
        for &to in state.next.iter().filter(|&&to| to != Dfa::DEAD) {
            sources[to as usize].push(from as u32);
        }
    }
    let useful = graph::reachable(&sources, (0..states.len() as u32).filter(|&state| goal(state as usize)));
    let samples = lexer.alphabet.samples(most);
    let mut classes: Vec<usize> = (0..samples.len()).collect_vec();
    sort_by_key(&mut classes, |&class| {
        samples[class].first().map(|&c| (!c.is_ascii_lowercase(), !c.is_ascii_graphic(), c))
    });
    let mut arrivals = vec![0; states.len()];
    let (mut queue, mut found) = (VecDeque::from([(String::new(), Dfa::START as usize + mode)]), Vec::new());
    while let Some((text, state)) = queue.pop_front() {
        if goal(state) {
            found.push((text.clone(), state));
            if found.len() == most {
                break;
            }
        }
        for &class in &classes {
            let next = states[state].next[class] as usize;
            for c in samples[class].iter().take(if useful.contains(next) { most - arrivals[next] } else { 0 })
            {
                arrivals[next] += 1;
                queue.push_back((format!("{text}{c}"), next));
            }
        }
    }
    found
}
