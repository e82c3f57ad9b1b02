//! What the suites that run every contestant on every workload share.

use std::hint::black_box;

use common::Contestant;

use super::options::Options;
use crate::contestants::BASELINE;
use crate::measure::{Result, table};
use crate::workloads::{Output, Workload};

/// The bytes in a megabyte.
pub const MEGABYTE: usize = 1_000_000;

/// The usual size of a workload.
pub const SIZE: usize = 4 * MEGABYTE;

/// Prints a column for each workload. `column` gives a cell for each contestant, then one for each footer.
pub fn print(
    options: &Options,
    footers: &[String],
    mut column: impl FnMut(&Workload) -> Result<Vec<String>>,
) -> Result<()> {
    let mut rows = vec![vec!["parser".to_owned()]];
    rows.extend(options.contestants.iter().map(|contestant| vec![contestant.name.to_owned()]));
    rows.extend(footers.iter().map(|footer| vec![footer.clone()]));
    for workload in &options.workloads {
        rows[0].push(workload.name.to_owned());
        rows[1..].iter_mut().zip(column(workload)?).for_each(|(row, cell)| row.push(cell));
    }
    table::print(&rows);
    Ok(())
}

/// Each speed as a multiple of the first.
pub fn speeds(seconds: &[f64]) -> Vec<String> {
    seconds.iter().map(|time| format!("{:.2}", seconds[0] / time)).collect()
}

/// Makes sure that all do the same work, and warms them up.
pub fn check(contestants: &[&Contestant], workload: &Workload, text: &str) -> Result<()> {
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

/// Parses `text`. Never inlined, so that a profiler can be told to count this function alone.
#[inline(never)]
pub fn parse_once<'a>(contestant: &Contestant, workload: &Workload, text: &'a str) -> Result<Output<'a>> {
    let result = workload.language.parse(contestant, black_box(text));
    result.map_err(|error| format!("`{}` rejects {}: {error}", contestant.name, workload.name))
}
