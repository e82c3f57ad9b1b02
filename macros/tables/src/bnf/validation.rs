//! Rejects productions that no method could parse.
//!
//! Those are nonterminals that derive no string of terminals, nonterminals that derive themselves, and
//! repeats of something that can be empty. The last two make a grammar infinitely ambiguous.

use crate::base::collections::{CollectVec, Set, sort};
use crate::base::diagnostic::{Diagnostic, Report, listed};
use crate::base::graph;
use crate::base::ids::NonterminalId;
use crate::bnf::analysis::{Analysis, shortest_derivations};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::Grammar;

/// Reports rules that derive nothing, cycles, and repeats of something empty.
pub fn check(grammar: &Grammar, bnf: &Bnf, report: &mut Report) {
    unproductive(bnf, report);
    cycles(grammar, bnf, report);
}

fn unproductive(bnf: &Bnf, report: &mut Report) {
    let derives = shortest_derivations(bnf, true);
    let mut needs = bnf.nonterminals.map(|_| Vec::new());
    for production in bnf.productions.iter().filter(|production| derives[production.left].is_none()) {
        for &symbol in &production.right {
            if let Symbol::Nonterminal(id) = symbol
                && derives[id].is_none()
            {
                needs[production.left].push(id.0);
            }
        }
    }
    for mut component in graph::components(&needs) {
        sort(&mut component);
        // Rules that only fail because these do need no error of their own.
        let is_cause = component
            .iter()
            .flat_map(|&id| &needs[NonterminalId(id)])
            .all(|id| component.binary_search(id).is_ok());
        let members = component.iter().map(|&id| &bnf.nonterminals[NonterminalId(id)]);
        let rules: Vec<_> = members.filter(|member| matches!(member.role, Role::Rule(_))).collect_vec();
        if let Some(first) = rules.first().filter(|_| is_cause && graph::is_cyclic(&component, &needs)) {
            let names: Vec<String> = rules.iter().map(|rule| format!("`{}`", rule.name)).collect_vec();
            let message = format!(
                "`{}` derives nothing: every alternative needs {} again",
                first.name,
                listed(&names, "or")
            );
            report.push(
                Diagnostic::error(first.place, message).help("add an alternative that ends the recursion"),
            );
        }
    }
}

fn cycles(grammar: &Grammar, bnf: &Bnf, report: &mut Report) {
    let analysis = Analysis::new(bnf);
    let mut becomes = bnf.nonterminals.map(|_| Vec::new());
    let mut through = bnf.nonterminals.map(|_| Vec::new());
    let mut reported = Set::new();
    for production in bnf.productions.iter() {
        let left = &bnf.nonterminals[production.left];
        let non_nullable: Vec<Symbol> =
            production.right.iter().copied().filter(|&symbol| !analysis.is_nullable(symbol)).collect_vec();
        for &symbol in if non_nullable.is_empty() {
            &production.right[..]
        } else {
            &non_nullable[..usize::from(non_nullable.len() == 1)]
        } {
            match (symbol, left.role) {
                (Symbol::Nonterminal(id), Role::Repeat(site)) if id == production.left => {
                    let Some(&item) = grammar.sites[site].node.children().first() else { continue };
                    if reported.insert(grammar.sites[site].syntax_key) {
                        let message = format!(
                            "`{}` would repeat for ever, as `{}` can be empty",
                            left.name, grammar.sites[item].text
                        );
                        report.push(
                            Diagnostic::error(left.place, message)
                                .help("repeat something that takes at least one token"),
                        );
                    }
                }
                (Symbol::Nonterminal(id), _) => {
                    becomes[production.left].push(id.0);
                    through[production.left].push(production.place);
                }
                (Symbol::Terminal(_), _) => {}
            }
        }
    }
    for component in
        graph::components(&becomes).iter().filter(|component| graph::is_cyclic(component, &becomes))
    {
        // Rules come before helpers, and every cycle has one.
        let Some(path) = component.iter().min().and_then(|&first| graph::path(&becomes, first, first)) else {
            continue;
        };
        let first = NonterminalId(path[0]);
        let names: Vec<&str> =
            path.iter().map(|&id| bnf.nonterminals[NonterminalId(id)].name.as_str()).collect_vec();
        let place = through[first][becomes[first].iter().position(|&id| id == path[1]).unwrap_or(0)];
        let message =
            format!("cycle: `{}` can derive just itself, so its texts have endlessly many parses", names[0]);
        report.push(Diagnostic::error(place, message).line(format!("cycle:  {}", names.join(" → "))));
    }
}
