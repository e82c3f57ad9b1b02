//! The sections about symbols and productions, which all engines have.

use super::Sections;
use crate::base::ids::{Id, TerminalId};
use crate::bnf::{Production, Role};
use crate::grammar::{Form, Node};
use crate::parser::Parser;

pub(super) fn pack(parser: &Parser, out: &mut Sections) {
    let (grammar, bnf) = (&parser.grammar, &parser.bnf);
    let number = |terminal: Option<TerminalId>| terminal.map_or(0, Id::index);
    out.longs([
        parser.depth,
        bnf.terminals,
        bnf.entries,
        number(grammar.recover),
        number(grammar.line_end()),
    ]);
    let names = grammar.terminals.iter().map(|terminal| &terminal.name);
    out.texts(names.chain(bnf.nonterminals.iter().map(|nonterminal| &nonterminal.name)));
    out.sparse_texts(grammar.terminals.iter().map(|terminal| terminal.description.as_deref()));
    out.texts(parser.lexer.samples(grammar).iter());
    let mut spellings = grammar.terminals.map(|_| 0);
    for lexeme in &grammar.lex_rules {
        if let (Form::Literal(literal), Some(terminal)) = (&lexeme.form, lexeme.terminal) {
            spellings[terminal] = 1 + u8::from(literal.any_case);
        }
    }
    out.bytes(&spellings);
    out.bytes(&parser.supplies_line_end().concat().into_iter().map(u8::from).collect::<Vec<u8>>());
    let borrows = bnf.nonterminals.map(|nonterminal| grammar.semantics.types[nonterminal.ty].borrows_input);
    let flags = |production: &Production| {
        let (role, note) = (bnf.nonterminals[production.left].role, production.note.as_ref());
        let flags = [
            !bnf.is_pass_through(production),
            production.recipe.may_fail(grammar),
            matches!(role, Role::Rule(_)),
            note.is_some_and(|note| note.is_error),
            note.is_some_and(|note| !note.is_error),
            matches!(role, Role::Choice(site) if matches!(grammar.sites[site].node, Node::Group(_))),
            borrows[production.left],
            matches!(role, Role::Soft(_)),
        ];
        flags.iter().rfold(0, |bits, &flag| bits << 1 | usize::from(flag))
    };
    out.words(bnf.productions.iter().flat_map(|production| {
        let blamed = production.recipe.context.len() + production.right.len() - production.recipe.blame;
        [production.left.index(), production.right.len(), flags(production), blamed]
    }));
    out.words(
        bnf.productions
            .iter()
            .flat_map(|production| [production.alternative, production.category.min(u16::MAX.into())]),
    );
    out.sparse_texts(
        bnf.productions.iter().map(|production| production.note.as_ref().map(|note| note.message.as_str())),
    );
}
