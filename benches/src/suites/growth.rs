//! Whether each contestant keeps its speed on an input ten times as large.

use std::num::NonZeroUsize;

use super::Suite;
use super::comparison::{self, SIZE, parse_once};
use super::options::Options;
use crate::measure::{Result, timing};

/// The `growth` suite.
pub const SUITE: Suite = Suite { name: "growth", flags: &["--rounds", "--only"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(5).unwrap();

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("growth: time for each byte at 40 MB over that at 4 MB, median of {rounds}\n");
    comparison::print(options, &[], |workload| {
        let [small, large] = [SIZE, 10 * SIZE].map(workload.generate);
        for text in [&small, &large] {
            comparison::check(&options.contestants, workload, text)?;
        }
        let cells = options.contestants.iter().map(|contestant| {
            let seconds = timing::medians(&[&small, &large], rounds, |text| {
                timing::time(|| parse_once(contestant, workload, text))
            })?;
            Ok(format!("{:.2}", (seconds[1] / large.len() as f64) / (seconds[0] / small.len() as f64)))
        });
        cells.collect()
    })
}
