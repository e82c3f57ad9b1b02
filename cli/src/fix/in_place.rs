//! Writes the operators of a rule where the rule is used.
//!
//! Without actions they become a group. With actions, the alternative that uses them is repeated for each
//! operator, and the operator's value moves into its action:
//!
//! ```text
//! e = e op e;                       e = e ("+" | "*") e;
//! e: T = a:e o:op b:e { f(o) };     e: T = a:e "+" b:e { let o: Op = Add; f(o) } | a:e "*" b:e { … };
//! ```

use super::layout::{Edit, Layout};
use sentential_constructor::Compilation;
use sentential_constructor::notation::{ActionBody, Alternative, Part, Rule, SymbolKind};
use sentential_tables::explain::InPlace;
use std::ops::Range;

/// The bytes of `alternative`, with its action.
fn extent(alternative: &Alternative, layout: &Layout) -> Option<Range<usize>> {
    let symbols = alternative.parts.iter().map(|part| &part.symbol).chain(&alternative.precedence);
    let own = layout.range(alternative.place)?;
    Some(
        own.start
            ..symbols
                .filter_map(|symbol| layout.range(symbol.place))
                .map(|range| range.end)
                .fold(own.end, usize::max),
    )
}

fn is_action(part: &Part) -> bool {
    matches!(part.symbol.kind, SymbolKind::Action(_))
}

/// The bytes of the block that ends `alternative`, if that is its only action.
fn final_block(alternative: &Alternative, layout: &Layout) -> Option<Range<usize>> {
    let (last, others) = alternative.parts.split_last()?;
    let is_block = matches!(last.symbol.kind, SymbolKind::Action(ActionBody::Block(_)));
    layout.range(last.symbol.place).filter(|_| is_block && !others.iter().any(is_action))
}

/// The edit for `in_place`, if it can keep the meaning of all actions.
pub fn edit(in_place: &InPlace, compilation: &Compilation, layout: &Layout) -> Option<Edit> {
    let (grammar, rules) = (compilation.grammar.as_ref()?, &compilation.notation.rules);
    let site = layout.range(grammar.places[grammar.sites[in_place.site].place])?;
    let operators = in_place.operators.iter().map(|&(rule, at)| {
        let rule = &rules[grammar.rules[rule].source];
        (rule, &rule.alternatives[at])
    });
    if !in_place.has_actions {
        let texts: Option<Vec<&str>> =
            operators.map(|(_, operator)| layout.text.get(extent(operator, layout)?)).collect();
        return Some((site, format!("({})", texts?.join(" | "))));
    }
    let (outer, part) = rules.iter().flat_map(|rule| &rule.alternatives).find_map(|outer| {
        Some((
            outer,
            outer.parts.iter().find(|part| layout.range(part.symbol.place).as_ref() == Some(&site))?,
        ))
    })?;
    let copies: Option<Vec<String>> =
        operators.map(|(rule, operator)| copy(outer, part, rule, operator, layout)).collect();
    let whole = extent(outer, layout)?;
    let sign = layout.text[..whole.start].trim_end().strip_suffix(['|', '=']).map(str::len);
    let is_last_on_line =
        layout.ends_line(whole.end + usize::from(layout.text[whole.end..].starts_with(';')));
    let separator = match sign.filter(|_| is_last_on_line) {
        Some(sign) => {
            let before = layout.text[layout.line(sign).start..sign].chars();
            let indent: String = before.map(|c| if c == '\t' { c } else { ' ' }).collect();
            format!("{}{indent}| ", layout.line_end(sign))
        }
        None => " | ".to_owned(),
    };
    Some((whole, copies?.join(&separator)))
}

/// `outer`, with `operator` of `rule` in place of `part`.
fn copy(
    outer: &Alternative,
    part: &Part,
    rule: &Rule,
    operator: &Alternative,
    layout: &Layout,
) -> Option<String> {
    let (text, whole, site) = (layout.text, extent(outer, layout)?, layout.range(part.symbol.place)?);
    // Its names could hide those of the outer alternative.
    if operator.parts.iter().any(|part| part.binding.is_some()) {
        return None;
    }
    let (Some(ty), true) = (&rule.ty, operator.parts.iter().any(is_action)) else {
        let own = &text[extent(operator, layout)?];
        let is_plain = part.binding.is_none() || rule.ty.is_some() && operator.parts.len() == 1;
        return is_plain
            .then(|| format!("{}{own}{}", &text[whole.start..site.start], &text[site.end..whole.end]));
    };
    let (block, value) = (final_block(outer, layout)?, &text[final_block(operator, layout)?]);
    let inside = value.strip_prefix('{')?.strip_suffix('}')?.trim();
    let value = if inside.is_empty() || inside.contains([';', '/']) { value } else { inside };
    let (start, name) = match &part.binding {
        Some(binding) => {
            let start = layout.range(binding.mutable.as_ref().unwrap_or(&binding.name))?.start;
            (start, &text[start..layout.range(&binding.name)?.end])
        }
        None => (site.start, "_"),
    };
    let ty: Vec<_> = ty.clone().into_iter().map(|token| token.span()).collect();
    let ty = text.get(layout.range(*ty.first()?)?.start..layout.range(*ty.last()?)?.end)?;
    Some(format!(
        "{}{}{}{{ let {name}: {ty} = {value};{}",
        &text[whole.start..start],
        &text[layout.range(operator.place)?],
        &text[site.end..block.start],
        &text[block.start + 1..whole.end]
    ))
}

/// Takes out the rules that lost their last use between two versions. One with a comment stays, and is
/// marked as unused.
pub fn leftovers(before: &Compilation, after: &Compilation, layout: &Layout) -> Vec<Edit> {
    let unused = |compilation: &Compilation| -> Vec<bool> {
        let messages: Vec<&str> =
            compilation.report.all().iter().map(|found| found.message.as_str()).collect();
        let is_unused =
            |rule: &Rule| messages.contains(&format!("the rule `{}` is never used", rule.name).as_str());
        compilation.notation.rules.iter().map(is_unused).collect()
    };
    let rules = after.notation.rules.iter().zip(unused(before).into_iter().zip(unused(after)));
    let remove = |rule: &Rule| {
        let name = layout.range(&rule.name)?.start;
        let (item, line) = (layout.item(name)?, layout.line(name));
        let lines = line.start..layout.line(item.end).end;
        let above =
            layout.text[..line.start].trim_end().rsplit(['\n', '\r']).next().unwrap_or_default().trim();
        let is_alone = layout.indent(name).is_some() && layout.ends_line(item.end);
        let own = &layout.text[if is_alone { lines.clone() } else { item.clone() }];
        Some(
            if item.start < name
                || own.contains("//")
                || own.contains("/*")
                || is_alone && above.starts_with("//")
            {
                (name..name, "#[allow(unused)] ".to_owned())
            } else if is_alone {
                (lines.start..lines.end + layout.line_end(item.end).len(), String::new())
            } else {
                (layout.text[..item.start].trim_end_matches(' ').len()..item.end, String::new())
            },
        )
    };
    rules.filter(|(_, (was, is))| !was && *is).filter_map(|(rule, _)| remove(rule)).collect()
}
