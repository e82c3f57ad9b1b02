//! `sentential check`: what the macro would say of a grammar, without compiling any Rust.
//!
//! It runs the constructor on each block, and prints the diagnostics, the sizes of the tables, and the
//! methods that the grammar [`fits`]. Trying those takes several times as long as the rest, so a big grammar
//! gets it only on request.

pub mod fits;
mod precs;

use crate::failure::{Failure, Outcome, print};
use crate::input::blocks::Chosen;
use crate::input::diagnostics;
use clap::Args;
use sentential_constructor::Parser;
use sentential_tables::base::diagnostic::counted;
use sentential_tables::grammar::Form;
use sentential_tables::methods::Engine;
use sentential_tables::pack;

/// The arguments of `check`.
#[derive(Args)]
pub struct Options {
    #[command(flatten)]
    chosen: Chosen,
    /// Tries every method, however big the grammar is
    #[arg(long)]
    methods: bool,
}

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

/// A note for each pattern that loses some of its texts to another.
fn overlaps(parser: &Parser) -> impl Iterator<Item = String> {
    let grammar = &parser.grammar;
    let is_declared = |terminal| {
        grammar
            .lex_rules
            .iter()
            .any(|rule| rule.terminal == Some(terminal) && matches!(rule.form, Form::Regex(_)))
    };
    let worth_a_note = parser.lexer.overlaps.iter().filter(move |overlap| {
        !grammar.is_contextual && (is_declared(overlap.winner) || is_declared(overlap.loser))
    });
    worth_a_note.map(|overlap| {
        let [winner, loser] = [overlap.winner, overlap.loser].map(|terminal| &grammar.terminals[terminal].written);
        format!(
            "  note: `{winner}` and `{loser}` overlap: {:?} is read as `{winner}`, even where only `{loser}` can come; \
             `lexer contextual;` would tell them apart there\n",
            overlap.example
        )
    })
}

/// Checks each chosen grammar.
pub fn run(Options { chosen, methods }: &Options) -> Outcome {
    let ((source, blocks), mut is_good) = (chosen.all_and_parts()?, true);
    for (at, block) in blocks.iter().enumerate() {
        if block.is_part {
            let errors = diagnostics::check_part(&source, block);
            let good =
                "well formed; its names and conflicts are checked in a grammar that uses it".to_owned();
            let verdict = if errors == 0 { good } else { counted(errors, "error") };
            print(format_args!("{}part {}: {verdict}\n", if at > 0 { "\n" } else { "" }, block.name))?;
            is_good &= errors == 0;
            continue;
        }
        let compilation = diagnostics::compile(&source, block);
        let mut text = format!("{}grammar {}: ", if at > 0 { "\n" } else { "" }, block.name);
        match &compilation.parser {
            Some(parser) => {
                precs::show(&source, block, parser);
                text += &format!("good, under {}\n", parser.method);
                text.extend(sizes(parser).iter().map(|(name, size)| format!("{size:>10} {name}\n")));
                text.extend(overlaps(parser));
            }
            None => {
                let errors = compilation.report.errors();
                text += &format!("{errors} error{}\n", if errors == 1 { "" } else { "s" });
                is_good = false;
            }
        }
        let is_left_out = !methods && fits::is_costly(&compilation);
        if is_left_out {
            text += "  the other methods are not tried on a grammar this big; `--methods` tries them\n";
        }
        for (method, reason) in if is_left_out { Vec::new() } else { fits::survey(&compilation) } {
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
