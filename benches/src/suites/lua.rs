//! A whole language: the example `lua` beside full_moon.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::Suite;
use super::options::Options;
use crate::measure::{Result, table, timing};
use sentential_workspace::lua::{Lua, samples};

/// The `lua` suite.
pub const SUITE: Suite = Suite { name: "lua", flags: &["--rounds"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(15).unwrap();
const SIZE: usize = 1_000_000;

/// A name, and what times one parse.
type Entrant = (&'static str, fn(&str) -> Result<Duration>);

const ENTRANTS: [Entrant; 3] = [
    ("full_moon", |text| timing::time(|| full_moon(text))),
    ("sentential", |text| timing::time(|| Lua::chunk(text).map_err(|error| error.to_string()))),
    ("sentential-tables", |text| {
        timing::time(|| Lua::chunk_parser().parse(text).map_err(|error| error.to_string()))
    }),
];

fn full_moon(text: &str) -> Result<full_moon::ast::Ast> {
    let parsed = full_moon::parse_fallible(text, full_moon::LuaVersion::lua54());
    parsed.into_result().map_err(|errors| format!("full_moon: {}", errors[0]))
}

/// At least `size` bytes, which both parsers read alike.
fn workload(size: usize) -> Result<String> {
    // A `return` must end its block.
    let all = samples().map(|sample| format!("do\n{sample}end\n")).concat();
    let text = all.repeat(size.div_ceil(all.len()));
    let ours = Lua::chunk(&text).map_err(|error| error.to_string())?.len();
    if ours != full_moon(&text)?.nodes().stmts().count() {
        return Err("`sentential` and `full_moon` disagree".to_owned());
    }
    Ok(text)
}

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("lua: speed as a multiple of `full_moon`, which keeps trivia; median of {rounds}\n");
    let text = workload(SIZE)?;
    let seconds = timing::medians(&ENTRANTS, rounds, |entrant| entrant.1(&text))?;
    let mut rows = vec![["parser", "speed"].map(str::to_owned).to_vec()];
    for ((name, _), time) in ENTRANTS.iter().zip(&seconds) {
        rows.push(vec![(*name).to_owned(), format!("{:.2}", seconds[0] / time)]);
    }
    table::print(&rows);
    Ok(())
}

#[test]
fn both_parsers_read_the_workload() {
    workload(SIZE).unwrap();
}
