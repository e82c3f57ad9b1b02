//! `sentential check`: what the macro would say of a grammar, without compiling any Rust.
//!
//! It runs the constructor on each block, and prints the diagnostics, the sizes of the tables, and the
//! methods that the grammar [`fits`].

pub mod fits;
mod precs;

use crate::failure::{Failure, Outcome, print};
use crate::input::blocks::Chosen;
use crate::input::diagnostics;
use sentential_constructor::Parser;
use sentential_tables::methods::Engine;
use sentential_tables::pack;

/// What the tables of `parser` hold, as names and numbers.
pub fn sizes(parser: &Parser) -> Vec<(&'static str, usize)> {
    let engine = match &parser.engine {
        Engine::Lr(lr) => ("parser states", lr.automaton.states.len()),
        Engine::Precedence(precedence) => ("related symbols", precedence.matrix.symbols(&parser.bnf).len()),
        Engine::TopDown(program) => ("instructions", program.code.len()),
    };
    vec![
        ("tokens", parser.bnf.terminals - 2),
        ("rules", parser.grammar.rules.len()),
        ("productions", parser.bnf.productions.len() - parser.bnf.entries),
        ("lexer states", parser.lexer.dfa.states.len()),
        engine,
        ("bytes of tables", pack::pack(parser).len()),
    ]
}

/// Checks each chosen grammar.
pub fn run(chosen: &Chosen) -> Outcome {
    let ((source, blocks), mut is_good) = (chosen.all()?, true);
    for (at, block) in blocks.iter().enumerate() {
        let compilation = diagnostics::compile(&source, block);
        let mut text = format!("{}grammar {}: ", if at > 0 { "\n" } else { "" }, block.name);
        match &compilation.parser {
            Some(parser) => {
                precs::show(&source, block, parser);
                text += &format!("good, under {}\n", parser.method);
                text.extend(sizes(parser).iter().map(|(name, size)| format!("{size:>10} {name}\n")));
            }
            None => {
                let errors = compilation.report.errors();
                text += &format!("{errors} error{}\n", if errors == 1 { "" } else { "s" });
                is_good = false;
            }
        }
        for (method, reason) in fits::survey(&compilation) {
            text += &format!(
                "  {:<22} {}\n",
                method.to_string(),
                reason.map_or("fits".to_owned(), |reason| format!("no: {reason}"))
            );
        }
        print(text)?;
    }
    if is_good { Ok(()) } else { Err(Failure::Shown) }
}
