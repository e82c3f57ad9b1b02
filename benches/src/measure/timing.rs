//! Timing that is fair on a machine whose speed drifts.

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use super::Result;

/// How long `work` takes. Its value is dropped after the clock has stopped.
pub fn time<T>(work: impl FnOnce() -> Result<T>) -> Result<Duration> {
    let start = Instant::now();
    let value = black_box(work());
    let elapsed = start.elapsed();
    drop(value?);
    // An allocator may put off merging freed blocks until a large request. Make one now, or the
    // next entrant would pay for this one's drop.
    drop(black_box(Vec::<u8>::with_capacity(1 << 16)));
    Ok(elapsed)
}

/// Each entrant's median time in seconds. A round measures them all, starting one further along.
pub fn medians<T>(
    entrants: &[T],
    rounds: NonZeroUsize,
    mut measure: impl FnMut(&T) -> Result<Duration>,
) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); entrants.len()];
    for round in 0..rounds.get() {
        for turn in 0..entrants.len() {
            let index = (round + turn) % entrants.len();
            samples[index].push(measure(&entrants[index])?);
        }
    }
    Ok(samples.into_iter().map(median).collect())
}

fn median(mut samples: Vec<Duration>) -> f64 {
    samples.sort_unstable();
    (samples[(samples.len() - 1) / 2] + samples[samples.len() / 2]).as_secs_f64() / 2.0
}
