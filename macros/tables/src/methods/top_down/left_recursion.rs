//! Left recursion, with the repeat to write in its place.

use super::{Suffix, alternatives, callees};
use crate::base::collections::{CollectVec, PushAll, sort_by_key};
use crate::base::diagnostic::Diagnostic;
use crate::base::graph;
use crate::base::ids::{IdVec, NonterminalId};
use crate::bnf::{Bnf, Role, Symbol};
use crate::grammar::{Directive, Grammar, Node};

/// Which nonterminals can match nothing for certain, with no lookahead or control phrase to pass.
pub(super) fn always_nullable(grammar: &Grammar, bnf: &Bnf) -> IdVec<NonterminalId, bool> {
    let mut plain = bnf.clone();
    for production in plain.productions.iter_mut() {
        let is_mark = matches!(bnf.nonterminals[production.left].role, Role::Directive(site) if matches!(grammar.sites[site].node, Node::Directive(Directive::Mark(_))));
        if bnf.is_conditional(production.left) && !is_mark {
            production.right.push(Symbol::Terminal(crate::base::ids::TerminalId::UNKNOWN));
        }
    }
    crate::bnf::analysis::shortest_derivations(&plain, false).map(Option::is_some)
}

pub(super) fn check(grammar: &Grammar, bnf: &Bnf) -> Vec<Diagnostic> {
    let empty = always_nullable(grammar, bnf);
    // Each call that comes before any token, with what follows it.
    let mut calls: IdVec<NonterminalId, Vec<(u32, Suffix)>> = bnf.nonterminals.map(|_| Vec::new());
    for id in bnf.nonterminals.ids() {
        // After an empty first item, a list's separator comes before any token too.
        for (production, symbols) in alternatives(bnf, id)[..=usize::from(empty[id])].concat() {
            for at in 0..symbols.len() {
                calls[id].push_all(
                    callees(bnf, &symbols[at..=at])
                        .map(|callee| (callee.0, (production, &symbols[at + 1..]))),
                );
                if !matches!(symbols[at], Symbol::Nonterminal(inner) if empty[inner]) {
                    break;
                }
            }
        }
    }
    let edges: Vec<Vec<u32>> =
        calls.iter().map(|calls| calls.iter().map(|call| call.0).collect_vec()).collect_vec();
    let explain = |component: &Vec<u32>| {
        let first = *component.iter().min()?;
        let path = graph::path(&edges, first, first)?;
        let steps = path.windows(2).map(|pair| {
            let onward = calls[NonterminalId(pair[0])].iter().filter(|call| call.0 == pair[1]);
            (NonterminalId(pair[0]), onward.map(|call| call.1).collect_vec())
        });
        Some(message(grammar, bnf, &steps.collect_vec()))
    };
    let mut cycles: Vec<_> =
        graph::components(&edges).into_iter().filter(|found| graph::is_cyclic(found, &edges)).collect_vec();
    sort_by_key(&mut cycles, |component| component.iter().min().copied());
    cycles.iter().filter_map(explain).collect_vec()
}

/// `steps` has each nonterminal of a cycle, with its productions that call the next.
fn message(grammar: &Grammar, bnf: &Bnf, steps: &[(NonterminalId, Vec<Suffix>)]) -> Diagnostic {
    let name = |id: NonterminalId| bnf.nonterminals[id].name.as_str();
    let words = |symbols: &[Symbol]| {
        let is_shown = |symbol: &&Symbol| !matches!(symbol, Symbol::Nonterminal(id) if matches!(bnf.nonterminals[*id].role, Role::Marker(_)));
        bnf.words(grammar, &symbols.iter().filter(is_shown).copied().collect_vec())
    };
    let one_of = |texts: Vec<String>| {
        if texts.len() == 1 { texts.concat() } else { format!("({})", texts.join(" | ")) }
    };
    // What follows the innermost call, and the ways out of the cycle, each with what follows it.
    let (mut tail, mut heads) = (Vec::new(), Vec::new());
    for (id, recursive) in steps {
        let others = alternatives(bnf, *id)[0]
            .clone()
            .into_iter()
            .filter(|other| recursive.iter().all(|suffix| suffix.0 != other.0));
        heads.push_all(others.map(|other| [&[words(other.1)], &tail[..]].concat().join(" ")));
        let suffixes: Vec<String> = recursive.iter().map(|suffix| words(suffix.1)).collect_vec();
        if suffixes != [".EMPTY"] {
            tail.insert(0, one_of(suffixes));
        }
    }
    let (rule, tail) = (name(steps[0].0), tail.join(" "));
    let is_grouped = steps.len() == 1 && steps[0].1.len() > 1 || !tail.contains(' ');
    let repeat = if is_grouped { format!("{tail}*") } else { format!("({tail})*") };
    let cycle: Vec<&str> = steps.iter().map(|step| name(step.0)).chain([rule]).collect_vec();
    let place = bnf.productions[steps[0].1[0].0].place;
    let error =
        Diagnostic::error(place, format!("left recursion: `{rule}` calls itself before it has read a token"))
            .line(format!("cycle:  {}", cycle.join(" → ")));
    let starts_with_call = |suffix: &Suffix| bnf.productions[suffix.0].right.len() == suffix.1.len() + 1;
    if steps.iter().flat_map(|step| &step.1).all(starts_with_call) && !heads.is_empty() && !tail.is_empty() {
        error.help(format!(
            "write a repeat instead, `{rule} = {} {repeat};`, or use `method lr;`",
            one_of(heads)
        ))
    } else {
        error
            .help("what stands before the call can be empty; make it take a token, or write a repeat instead")
    }
}
