//! Draws a derivation tree, with its leaves in one line so that they read as the example.

use super::Subject;
use super::markup::escape;
use sentential_tables::base::ids::Id;
use sentential_tables::explain::Derivation;

/// In pixels: a character, the room beside a name, and a level of the tree.
const CHARACTER: usize = 8;
const GAP: usize = 24;
const LEVEL: usize = 42;

/// `derivation` as SVG. Nothing recurses, as a chain of rules can be thousands deep.
pub fn draw(subject: &Subject, derivation: &Derivation) -> String {
    let nodes = &derivation.nodes;
    let name = |at: usize| subject.bnf.name(subject.grammar, nodes[at].symbol);
    // The production that starts a parse is not the user's.
    let root = match (nodes[derivation.root].production, &nodes[derivation.root].children[..]) {
        (Some(id), &[rule]) if id.index() < subject.bnf.entries => rule,
        _ => derivation.root,
    };
    let (mut order, mut open, mut depth) = (Vec::new(), vec![root], vec![0; nodes.len()]);
    while let Some(at) = open.pop() {
        order.push(at);
        nodes[at].children.iter().for_each(|&child| depth[child] = depth[at] + 1);
        open.extend(nodes[at].children.iter().rev());
    }
    let (mut width, mut left) = (vec![0; nodes.len()], vec![GAP / 2; nodes.len()]);
    let below =
        |width: &[usize], at: usize| nodes[at].children.iter().map(|&child| width[child]).sum::<usize>();
    for &at in order.iter().rev() {
        width[at] = below(&width, at).max(name(at).chars().count() * CHARACTER + GAP);
    }
    for &at in &order {
        let mut next = left[at] + (width[at] - below(&width, at)) / 2;
        for &child in &nodes[at].children {
            left[child] = next;
            next += width[child];
        }
    }
    let is_leaf = |at: usize| nodes[at].production.is_none();
    let last = order.iter().map(|&at| depth[at] + usize::from(!is_leaf(at))).max().unwrap_or(0);
    let bottom = 16 + last * LEVEL;
    let point = |at| (left[at] + width[at] / 2, if is_leaf(at) { bottom } else { 16 + depth[at] * LEVEL });
    let mut svg = format!("<svg class=\"tree\" width=\"{}\" height=\"{}\">", width[root] + GAP, bottom + 8);
    for &at in &order {
        let ((x, y), class) = (point(at), if at == 0 { " class=\"contested\"" } else { "" });
        let mut ends: Vec<_> = nodes[at].children.iter().map(|&child| point(child)).collect();
        if !is_leaf(at) && ends.is_empty() {
            svg += &format!("<text x=\"{x}\" y=\"{bottom}\">ε</text>");
            ends.push((x, bottom));
        }
        // An edge drops straight from the next level on, so that it crosses no other subtree.
        let edge =
            |&(to, end): &(usize, usize)| format!("M{x} {}L{to} {}V{}", y + 6, y + LEVEL - 15, end - 15);
        if !ends.is_empty() {
            svg += &format!("<path{class} d=\"{}\"/>", ends.iter().map(edge).collect::<String>());
        }
        let text = format!("<text{class} x=\"{x}\" y=\"{y}\">{}</text>", escape(name(at)));
        svg += &match subject.rule_name(nodes[at].symbol) {
            Some(rule) => format!("<a href=\"#rule-{rule}\">{text}</a>"),
            None => text,
        };
    }
    let next = order.iter().filter(|&&at| is_leaf(at)).nth(derivation.dot);
    let x = next.map_or(GAP / 2 + width[root], |&at| left[at]);
    svg + &format!("<text class=\"contested\" x=\"{x}\" y=\"{bottom}\">•</text></svg>")
}
