//! How fast each contestant parses tiny inputs, where the cost of starting a parse shows.

use std::hint::black_box;
use std::num::NonZeroUsize;

use super::Suite;
use super::comparison::{self, parse_once};
use super::options::Options;
use crate::contestants::BASELINE;
use crate::measure::{Result, timing};

/// The `short` suite.
pub const SUITE: Suite = Suite { name: "short", flags: &["--rounds", "--only"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(31).unwrap();
/// Enough for one timing that reading the clock does not count.
const PARSES: usize = 10_000;

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("short: speed as a multiple of `{}`, median of {rounds}\n", BASELINE.name);
    comparison::print(options, &[format!("{}, ns a parse", BASELINE.name)], |workload| {
        for text in workload.short {
            comparison::check(&options.contestants, workload, text)?;
        }
        let seconds = timing::medians(&options.contestants, rounds, |contestant| {
            let parse =
                |text: &&str| parse_once(contestant, workload, text).map(|value| drop(black_box(value)));
            timing::time(|| workload.short.iter().cycle().take(PARSES).try_for_each(parse))
        })?;
        let mut column = comparison::speeds(&seconds);
        column.push(format!("{:.0}", seconds[0] * 1e9 / PARSES as f64));
        Ok(column)
    })
}
