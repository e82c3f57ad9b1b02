//! Packs a parser into the bytes that the runtime reads.
//!
//! The crate `sentential-format` names the sections, says what each holds, and alone gives their order.

mod comb;
mod lexer;
mod lr;
mod precedence;
mod sections;
mod skips;
mod symbols;
mod top_down;

pub use sentential_format::{Engine, SKIP, UNREAD, next_byte};

use crate::methods;
use crate::parser::Parser;
use sections::Sections;
use sentential_format::Section;

/// The bytes of `parser`.
pub fn pack(parser: &Parser) -> Vec<u8> {
    let mut out = Sections::default();
    let (grammar, bnf) = (&parser.grammar, &parser.bnf);
    out.bytes(Section::Engine, vec![engine(parser) as u8]);
    symbols::pack(parser, &mut out);
    lexer::pack(grammar, &parser.lexer, &mut out);
    skips::pack(grammar, &parser.lexer, &mut out);
    match &parser.engine {
        methods::Engine::Lr(tables) => lr::pack(bnf, tables, &mut out),
        methods::Engine::Precedence(tables) => precedence::pack(bnf, tables, &mut out),
        methods::Engine::TopDown(program) => top_down::pack(program, &parser.lexer, &mut out),
    }
    out.finish()
}

/// The runtime's engine for `parser`.
pub fn engine(parser: &Parser) -> Engine {
    match &parser.engine {
        methods::Engine::Lr(lr) if lr.table.second_token_rows.is_empty() => Engine::Lr,
        methods::Engine::Lr(_) => Engine::Lr2,
        methods::Engine::Precedence(_) => Engine::Precedence,
        methods::Engine::TopDown(_) if parser.grammar.lists_tokens() => Engine::TopDownOnTokens,
        methods::Engine::TopDown(_) => Engine::TopDown,
    }
}
