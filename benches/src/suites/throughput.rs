//! How fast each contestant parses large inputs.

use std::num::NonZeroUsize;

use super::Suite;
use super::comparison::{self, MEGABYTE, SIZE, parse_once};
use super::options::Options;
use crate::contestants::BASELINE;
use crate::measure::{Result, timing};

/// The `throughput` suite.
pub const SUITE: Suite =
    Suite { name: "throughput", flags: &["--rounds", "--workload", "--only", "--once"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(31).unwrap();

fn run(options: &Options) -> Result<()> {
    if let Some(contestant) = options.once {
        for workload in &options.workloads {
            let text = (workload.generate)(SIZE);
            parse_once(contestant, workload, &text)?;
            println!("{} parsed {} bytes of {}", contestant.name, text.len(), workload.name);
        }
        return Ok(());
    }

    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("throughput: speed as a multiple of `{}`, median of {rounds}\n", BASELINE.name);
    comparison::print(options, &[format!("{}, MB/s", BASELINE.name)], |workload| {
        let text = (workload.generate)(SIZE);
        comparison::check(&options.contestants, workload, &text)?;
        let seconds = timing::medians(&options.contestants, rounds, |contestant| {
            timing::time(|| parse_once(contestant, workload, &text))
        })?;
        let mut column = comparison::speeds(&seconds);
        column.push(format!("{:.0}", text.len() as f64 / MEGABYTE as f64 / seconds[0]));
        Ok(column)
    })
}
