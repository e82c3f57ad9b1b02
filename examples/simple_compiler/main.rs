//! A compiler for three machines. It prints the assembly or, with `--run`, runs it on the numbers
//! of standard input. `examples/programs/*.simple` are programs for it.

#[path = "../common/mod.rs"]
mod common;
mod language;

use common::{Failure, Source};
use std::io::{stdin, stdout};
use std::process::ExitCode;

/// The three crates have one shape, so the same lines serve each.
macro_rules! compile_for {
    ($machine:ident, $source:expr, $runs:expr) => {{
        let assembly = $source.in_capitals(|source| {
            let mut generator = $machine::Generator::new();
            let name =
                language::compile(&source.text, &mut generator).map_err(|error| source.blame(&error))?;
            generator.set_name(name);
            Ok(generator.finish()?)
        })?;
        if !$runs {
            return common::print(format_args!("{}\n", assembly.trim_end()));
        }
        let program = $machine::assemble(&assembly)?;
        Ok($machine::Machine::new(&program).run(stdin().lock(), stdout().lock())?)
    }};
}

fn main() -> ExitCode {
    common::main("simple_compiler --target cdc3300|facom230|polish [--run] FILE", |arguments| {
        let mut arguments = arguments.to_vec();
        let runs = common::take_flag(&mut arguments, "--run");
        let (["--target", target, path] | [path, "--target", target]) = arguments[..] else {
            return Err(Failure::Usage);
        };
        let source = Source::read(path);
        match target {
            "cdc3300" => source.and_then(|source| compile_for!(sentential_cdc3300, source, runs)),
            "facom230" => source.and_then(|source| compile_for!(sentential_facom230, source, runs)),
            "polish" => source.and_then(|source| compile_for!(sentential_polish, source, runs)),
            _ => Err(Failure::Usage),
        }
    })
}
