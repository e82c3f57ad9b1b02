//! How much heap each contestant needs beyond its input.

use super::Suite;
use super::comparison::{self, SIZE, parse_once};
use super::options::Options;
use crate::measure::{Result, heap};

/// The `memory` suite.
pub const SUITE: Suite = Suite { name: "memory", flags: &["--only"], run };

fn run(options: &Options) -> Result<()> {
    println!("memory: peak heap beyond the input, in kB\n");
    comparison::print(options, &[], |workload| {
        let text = (workload.generate)(SIZE);
        // This also builds what a parser keeps from one parse to the next, so that it is not counted.
        comparison::check(&options.contestants, workload, &text)?;
        let cells = options.contestants.iter().map(|contestant| {
            let (output, bytes) = heap::peak(|| parse_once(contestant, workload, &text));
            output.map(|_| format!("{:.1}", bytes as f64 / 1e3))
        });
        cells.collect()
    })
}
