//! How fast each contestant parses large inputs.

use std::hint::black_box;
use std::num::NonZeroUsize;

use common::Contestant;

use super::Suite;
use crate::contestants::BASELINE;
use crate::options::Options;
use crate::workloads::{Output, Workload};
use crate::{Result, table, timing};

/// The `throughput` suite.
pub const SUITE: Suite =
    Suite { name: "throughput", flags: &["--rounds", "--workload", "--only", "--once"], run };

const MEGABYTE: usize = 1_000_000;
const SIZE: usize = 4 * MEGABYTE;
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
    let mut rows = vec![vec!["parser".to_owned()]];
    rows.extend(options.contestants.iter().map(|contestant| vec![contestant.name.to_owned()]));
    rows.push(vec![format!("{}, MB/s", BASELINE.name)]);
    for workload in &options.workloads {
        let text = (workload.generate)(SIZE);
        check(&options.contestants, workload, &text)?;
        let seconds = timing::medians(&options.contestants, rounds, |contestant| {
            timing::time(|| parse_once(contestant, workload, &text))
        })?;
        let mut column = vec![workload.name.to_owned()];
        column.extend(seconds.iter().map(|time| format!("{:.2}", seconds[0] / time)));
        column.push(format!("{:.0}", text.len() as f64 / MEGABYTE as f64 / seconds[0]));
        rows.iter_mut().zip(column).for_each(|(row, cell)| row.push(cell));
    }
    table::print(&rows);
    Ok(())
}

/// Makes sure that all do the same work, and warms them up.
fn check(contestants: &[&Contestant], workload: &Workload, text: &str) -> Result<()> {
    let expected = parse_once(&BASELINE, workload, text)?;
    for contestant in contestants {
        if parse_once(contestant, workload, text)? != expected {
            return Err(format!(
                "`{}` and `{}` disagree on {}",
                contestant.name, BASELINE.name, workload.name
            ));
        }
    }
    Ok(())
}

// Never inlined, so that a profiler can be told to count this function alone.
#[inline(never)]
fn parse_once<'a>(contestant: &Contestant, workload: &Workload, text: &'a str) -> Result<Output<'a>> {
    let result = workload.language.parse(contestant, black_box(text));
    result.map_err(|error| format!("`{}` rejects {}: {error}", contestant.name, workload.name))
}
