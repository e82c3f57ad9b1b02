//! Reports the patterns of a contextual lexer that the context does not tell apart.

use crate::base::diagnostic::Diagnostic;
use crate::base::ids::{Id, TerminalId};
use crate::grammar::{Form, Grammar};
use crate::lexer::Lexer;
use crate::methods::Attempt;

/// A warning for each two tokens that match one text, and can both come next in some state.
pub fn ties(grammar: &Grammar, lexer: &Lexer, attempt: &Attempt) -> Vec<Diagnostic> {
    let (Some(lr), bnf, mut found) =
        (attempt.engine.lr().filter(|_| grammar.is_contextual), &attempt.bnf, Vec::new())
    else {
        return Vec::new();
    };
    let lex_rule =
        |terminal: TerminalId| grammar.lex_rules.iter().find(|lex_rule| lex_rule.terminal == Some(terminal));
    for overlap in &lexer.overlaps {
        let (Some(winner), Some(loser)) = (lex_rule(overlap.winner), lex_rule(overlap.loser)) else {
            continue;
        };
        // Among classes the narrowest is meant to win.
        if matches!((&winner.form, &loser.form), (Form::Class(_), Form::Class(_))) {
            continue;
        }
        let has_both = lr.automaton.states.entries().find(|&(id, state)| {
            [overlap.winner, overlap.loser].iter().all(|&terminal| {
                let follows = |&production| {
                    lr.lookaheads
                        .reduction(bnf, &lr.items, &lr.automaton, id, production)
                        .contains(terminal.index())
                };
                state.shifts.iter().any(|shift| shift.0 == terminal.0) || state.reductions.iter().any(follows)
            })
        });
        let Some((_, state)) = has_both else { continue };
        let [first, second] =
            [overlap.winner, overlap.loser].map(|terminal| &grammar.terminals[terminal].written);
        let (item, example) = (state.kernel[0], &overlap.example);
        let before = &bnf.productions[lr.items.production(item)].right[..lr.items.dot(item)];
        let place = if before.is_empty() {
            "at the start".to_owned()
        } else {
            format!("after `{}`", bnf.words(grammar, before))
        };
        let own = if matches!(winner.form, Form::Regex(_)) { winner.place } else { loser.place };
        let message = format!("`{first}` and `{second}` can both come {place}, and both match {example:?}");
        let help = format!("such a text is read as `{first}` there");
        if !grammar.quiet_ties.contains(&overlap.winner) {
            found.push(Diagnostic::warning(own, message).help(help));
        }
    }
    found
}
