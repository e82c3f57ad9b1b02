//! The sections about symbols and productions, which all engines have.

use super::Sections;
use crate::base::collections::CollectVec;
use crate::base::ids::Id;
use crate::base::method::Method;
use crate::bnf::{Production, Role, Symbol};
use crate::grammar::{Directive, Form, Node};
use crate::parser::Parser;
use sentential_format::{Feature, Flag, Section, Spelling};

pub(super) fn pack(parser: &Parser, out: &mut Sections) {
    let (grammar, bnf) = (&parser.grammar, &parser.bnf);
    out.longs(Section::Depth, [parser.depth]);
    out.words(Section::Terminals, [bnf.terminals]);
    out.words(Section::Entries, [bnf.entries]);
    out.words(Section::Recover, grammar.recover.map(Id::index));
    out.words(Section::LineEnd, grammar.line_end().map(Id::index));
    out.words(Section::Layout, grammar.layout.iter().flatten().map(|mark| mark.index()));
    let is_bottom_up = parser.method != Method::TopDown;
    let features = [
        (Feature::Contextual, grammar.is_contextual),
        (Feature::Controls, grammar.has_controls && is_bottom_up),
        (Feature::Bytes, grammar.is_bytes),
        (Feature::ReadsAhead, grammar.reads_ahead),
    ];
    out.bytes(
        Section::Features,
        vec![features.iter().map(|&(feature, holds)| feature as u8 * u8::from(holds)).sum()],
    );
    let names = grammar.terminals.iter().map(|terminal| &terminal.name);
    out.texts(Section::Names, names.chain(bnf.nonterminals.iter().map(|nonterminal| &nonterminal.name)));
    out.sparse_texts(
        Section::Descriptions,
        grammar.terminals.iter().map(|terminal| terminal.description.as_deref()),
    );
    let encode = |text: &String| {
        if grammar.is_bytes { text.chars().map(|c| c as u8).collect() } else { text.clone().into_bytes() }
    };
    out.byte_strings(Section::Samples, parser.lexer.samples(grammar).iter().map(encode).collect());
    let mut spellings = grammar.terminals.map(|_| Spelling::Pattern as u8);
    for lexeme in &grammar.lex_rules {
        if let (Form::Literal(literal), Some(terminal)) = (&lexeme.form, lexeme.terminal) {
            spellings[terminal] = if literal.any_case { Spelling::AnyCase } else { Spelling::Exact } as u8;
        }
    }
    out.bytes(Section::Spellings, spellings.to_vec());
    let payloads = grammar.terminals.ids().filter(|_| !grammar.external.is_empty());
    out.bytes(
        Section::Payloads,
        payloads.map(|id| bnf.stored(Symbol::Terminal(id)).is_some().into()).collect(),
    );
    out.bytes(
        Section::SuppliesLineEnd,
        parser.supplies_line_end().concat().into_iter().map(u8::from).collect_vec(),
    );
    let borrows = bnf.nonterminals.map(|nonterminal| grammar.semantics.types[nonterminal.ty].borrows_input);
    let flags = |production: &Production| {
        let (role, note) = (bnf.nonterminals[production.left].role, production.note.as_ref());
        let flags = [
            (Flag::Acts, !bnf.is_pass_through(production)),
            (Flag::MayFail, production.recipe.may_fail(grammar)),
            (Flag::Rule, matches!(role, Role::Rule(_))),
            (Flag::Error, note.is_some_and(|note| note.is_error)),
            (Flag::Warning, note.is_some_and(|note| !note.is_error)),
            (
                Flag::Group,
                matches!(role, Role::Choice(site) if matches!(grammar.sites[site].node, Node::Group(_))),
            ),
            (
                Flag::Control,
                matches!(role, Role::Directive(site) if matches!(grammar.sites[site].node, Node::Directive(Directive::Control(_)))),
            ),
            (Flag::Borrows, borrows[production.left]),
            (Flag::SoftToken, matches!(role, Role::Soft(_))),
        ];
        flags.iter().fold(0, |bits, &(flag, holds)| if holds { bits | flag as usize } else { bits })
    };
    out.words(
        Section::Productions,
        bnf.productions.iter().flat_map(|production| {
            let blamed = production.recipe.context.len() + production.right.len() - production.recipe.blame;
            [production.left.index(), production.right.len(), flags(production), blamed]
        }),
    );
    out.words(
        Section::Ranks,
        bnf.productions
            .iter()
            .flat_map(|production| [production.alternative, production.category.min(u16::MAX.into())]),
    );
    out.sparse_texts(
        Section::Notes,
        bnf.productions.iter().map(|production| production.note.as_ref().map(|note| note.message.as_str())),
    );
}
