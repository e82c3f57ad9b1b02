//! How `top_down` grows on a grammar that takes a naive matcher exponential time.

use std::num::NonZeroUsize;

use grammars::top_down::Backtracking;

use super::Suite;
use super::options::Options;
use crate::measure::{Result, table, timing};

/// The `backtracking` suite.
pub const SUITE: Suite = Suite { name: "backtracking", flags: &["--rounds"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(11).unwrap();
const DEPTHS: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("backtracking: `top_down` on nested brackets, median of {rounds}\n");
    let texts = DEPTHS.map(|depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth)));
    let seconds = timing::medians(&texts, rounds, |text| {
        timing::time(|| Backtracking::sum(text).map_err(|error| error.to_string()))
    })?;
    let mut rows = vec![vec!["depth".to_owned(), "nanoseconds for each level".to_owned()]];
    rows.extend(
        DEPTHS
            .iter()
            .zip(seconds)
            .map(|(&depth, time)| vec![depth.to_string(), format!("{:.0}", time * 1e9 / depth as f64)]),
    );
    table::print(&rows);
    Ok(())
}
