//! Gives the grammar's tokens what the lexer's rules match for them.
//!
//! Here a token has one literal or one pattern. One that flex matches in several ways becomes a rule, with a
//! new token for each way.

use crate::import::model::{Alternative, Form, LexRule, Lexer, Model, Symbol};

/// Joins the patterns of one token that no other pattern stands between, as that changes no tie.
fn join_neighbours(lexer: &mut Lexer) {
    let mut joined: Vec<LexRule> = Vec::new();
    for rule in std::mem::take(&mut lexer.rules) {
        let before = joined.iter_mut().rfind(|it| it.mode == rule.mode && matches!(it.form, Form::Regex(_)));
        match (before, &rule.form) {
            (
                Some(LexRule { token: token @ Some(_), switch, form: Form::Regex(first), .. }),
                Form::Regex(second),
            ) if (*token, *switch) == (rule.token, rule.switch) => {
                *first += &format!("|{second}");
            }
            _ => joined.push(rule),
        }
    }
    lexer.rules = joined;
}

/// Makes `lexer` the model's. `is_taken` tells whether some rule of flex matches a text.
pub fn assign(model: &mut Model, mut lexer: Lexer, is_taken: impl Fn(&str) -> bool) {
    join_neighbours(&mut lexer);
    let (mentioned, mut missing) = (model.mentioned(), Vec::new());
    for (id, &is_mentioned) in mentioned.iter().enumerate() {
        let symbol = &mut model.symbols[id];
        if !symbol.is_token || symbol.is_special() {
            continue;
        }
        // The rules of each way. A literal is one way in all modes.
        let mut ways: Vec<Vec<usize>> = Vec::new();
        for (at, rule) in lexer.rules.iter().enumerate().filter(|(_, rule)| rule.token == Some(id)) {
            let is_same = |way: &&mut Vec<usize>| {
                matches!(rule.form, Form::Literal(..)) && lexer.rules[way[0]].form == rule.form
            };
            match ways.iter_mut().find(is_same) {
                Some(way) => way.push(at),
                None => ways.push(vec![at]),
            }
        }
        if ways.is_empty() {
            missing.extend(is_mentioned.then(|| format!("`{}`", symbol.written)));
            symbol.text.take_if(|text| is_taken(text));
            continue;
        }
        let alias = symbol.text.take().filter(|text| !text.is_empty() && !text.contains(char::is_control));
        symbol.description = symbol.description.take().or(alias);
        let mut variants = vec![id];
        if ways.len() > 1 {
            variants = split(model, id, ways.len(), is_mentioned);
        }
        for (way, variant) in ways.iter().zip(variants) {
            way.iter().for_each(|&at| lexer.rules[at].token = Some(variant));
            if let Form::Literal(text, any_case) = &lexer.rules[way[0]].form {
                (model.symbols[variant].text, model.symbols[variant].any_case) =
                    (Some(text.clone()), *any_case);
            }
        }
    }
    if !missing.is_empty() {
        model.warnings.push(format!("No rule of the lexer was found that returns {}.", missing.join(", ")));
    }
    model.lexer = Some(lexer);
}

/// Puts `count` new tokens in the place of `id`, and gives them.
fn split(model: &mut Model, id: usize, count: usize, is_mentioned: bool) -> Vec<usize> {
    let variants = Vec::from_iter(model.symbols.len()..model.symbols.len() + count);
    let Symbol { written, level, description, .. } = model.symbols[id].clone();
    for number in 1..=count {
        let (suffix, description) = (format!("_{number}"), description.clone());
        model.symbols.push(Symbol {
            written,
            level,
            description,
            suffix,
            is_token: true,
            ..Symbol::default()
        });
    }
    if let Some(level) = level {
        model.levels[level].members.retain(|&member| member != id);
        model.levels[level].members.extend(&variants);
    }
    for alternative in model.alternatives.iter_mut().filter(|it| it.precedence == Some(id)) {
        alternative.precedence = Some(variants[0]);
    }
    if is_mentioned {
        model.symbols[id].is_token = false;
        model.alternatives.extend(variants.iter().map(|&variant| Alternative {
            left: id,
            right: vec![variant],
            precedence: Some(variant),
            place: written,
            ..Alternative::default()
        }));
    }
    variants
}
