//! How compiling and assembling grow with the length of a program.

use std::num::NonZeroUsize;

use sentential_workspace::simple_compiler;

use super::Suite;
use super::options::Options;
use crate::measure::{Result, table, timing};

/// The `compilers` suite.
pub const SUITE: Suite = Suite { name: "compilers", flags: &["--rounds"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(11).unwrap();
const SIZES: [usize; 3] = [1_000, 3_000, 10_000];

fn program(statements: usize) -> String {
    let statement = |at: usize| match at % 4 {
        0 => format!("L{at}. V{at} = A + {at}"),
        1 => format!("IF A LT B THEN GO TO L{}", at - 1),
        2 => "A = (A + B) * (A - B)".to_owned(),
        _ => "WRITE A".to_owned(),
    };
    format!("BEGIN P ., {} END", (0..statements).map(statement).collect::<Vec<_>>().join(" $\n"))
}

macro_rules! machines {
    ($($machine:ident),*) => {[$((stringify!($machine), (|text| {
        let mut generator = $machine::Generator::new();
        simple_compiler::compile(text, &mut generator).map_err(|error| error.to_string())?;
        let assembly = generator.finish().map_err(|error| error.to_string())?;
        $machine::assemble(&assembly).map(drop).map_err(|errors| errors.to_string())
    }) as fn(&str) -> Result<()>)),*]};
}

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("compilers: microseconds to compile and assemble a statement, median of {rounds}\n");
    let programs = SIZES.map(program);
    let mut rows = vec![
        ["machine".to_owned()].into_iter().chain(SIZES.map(|size| format!("{size} statements"))).collect(),
    ];
    let mut refusals = Vec::new();
    for (name, compile) in machines!(sentential_cdc3300, sentential_facom230, sentential_polish) {
        let seconds = timing::medians(&programs, rounds, |text| timing::time(|| Ok(compile(text))))?;
        let mut row = vec![name.to_owned()];
        for ((text, size), seconds) in programs.iter().zip(SIZES).zip(seconds) {
            row.push(compile(text).map_or_else(
                |error| {
                    refusals.push(format!("{name}, {size} statements: {error}"));
                    "refused".to_owned()
                },
                |()| format!("{:.2}", seconds * 1e6 / size as f64),
            ));
        }
        rows.push(row);
    }
    table::print(&rows);
    refusals.iter().for_each(|refusal| println!("{refusal}"));
    Ok(())
}
