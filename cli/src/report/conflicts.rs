//! Each conflict, with its two derivations.

use super::markup::escape;
use super::{Subject, summary, tree};
use sentential_tables::base::ids::Id;
use sentential_tables::explain::Example;
use sentential_tables::methods::Engine;
use std::collections::BTreeSet;

/// How many states one conflict links to.
const LINKED: usize = 12;

/// All conflicts; empty if there is none.
pub fn section(subject: &Subject) -> String {
    let Some(conflicts) = &subject.compilation.conflicts else { return String::new() };
    let mut html = String::new();
    for explanation in &conflicts.explanations {
        html += "<article>";
        html += &summary::message(subject, &subject.grammar.places.locate(&explanation.diagnostic));
        if let Some(example) = &explanation.example {
            html += "<div class=\"readings\">";
            for (at, derivation) in example.derivations.iter().enumerate() {
                let caption = match (example.shifts, at) {
                    (true, 0) => "Shift".to_owned(),
                    (true, _) => "Reduce".to_owned(),
                    (false, _) => {
                        let rule = subject.bnf.name(subject.grammar, derivation.nodes[0].symbol);
                        format!("Reduce to <code>{}</code>", escape(rule))
                    }
                };
                let tree = tree::draw(subject, derivation);
                html += &format!("<figure><figcaption>{caption}</figcaption>{tree}</figure>");
            }
            html += "</div>";
            html += &states(subject, example);
        }
        html += "</article>\n";
    }
    html
}

fn states(subject: &Subject, example: &Example) -> String {
    let (Some(lr), Some(reduction)) =
        (subject.engine.and_then(Engine::lr), example.derivations[1].nodes[0].production)
    else {
        return String::new();
    };
    let contested = lr.table.conflicts.iter().filter(|conflict| conflict.reductions.contains(&reduction));
    let states: BTreeSet<usize> = contested.map(|conflict| conflict.state.index()).collect();
    let links: Vec<_> =
        states.iter().take(LINKED).map(|n| format!("<a href=\"#state-{n}\">{n}</a>")).collect();
    format!(
        "<small>The parser stands at •. This reduction has a conflict in state{} {}{}.</small>",
        if states.len() == 1 { "" } else { "s" },
        links.join(", "),
        if states.len() > LINKED { format!(" and {} more", states.len() - LINKED) } else { String::new() }
    )
}
