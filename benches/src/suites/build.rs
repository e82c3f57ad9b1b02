//! How long a clean debug build of a small calculator takes, dependencies included, and its release size.

use std::num::NonZeroUsize;

use super::Suite;
use super::options::Options;
use super::scratch::Scratch;
use crate::measure::{Result, table, timing};

/// The `build` suite.
pub const SUITE: Suite = Suite { name: "build", flags: &["--rounds"], run };

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(NonZeroUsize::MIN);
    println!("build: a clean debug build of a calculator, median of {rounds}\n");
    let crates = [sentential()?, pest()?, peg()?, lalrpop()?];
    for scratch in &crates {
        scratch.cargo(&["fetch"])?;
    }
    let seconds = timing::medians(&crates, rounds, |scratch| {
        scratch.cargo(&["clean"])?;
        timing::time(|| scratch.cargo(&["build", "--offline"]))
    })?;

    let mut rows = vec![
        ["generator", "seconds", "crates", "time / sentential", "release kB"].map(String::from).to_vec(),
    ];
    for (scratch, time) in crates.iter().zip(&seconds) {
        let answer = scratch.cargo(&["run", "--offline", "--", "-2 * (3 + 4) / 0.5 - 1"])?;
        if answer.trim() != "-29" {
            return Err(format!("the `{}` calculator gives {}, not -29", scratch.name, answer.trim()));
        }
        let count = scratch.dependency_count()?.to_string();
        rows.push(vec![
            scratch.name.to_owned(),
            format!("{time:.1}"),
            count,
            format!("{:.2}", time / seconds[0]),
            format!("{:.0}", release_size(scratch)? as f64 / 1e3),
        ]);
    }
    table::print(&rows);
    Ok(())
}

/// The bytes in the stripped release binary.
fn release_size(scratch: &Scratch) -> Result<u64> {
    scratch.cargo(&["build", "--offline", "--release", "--config", "profile.release.strip=true"])?;
    let binary = scratch.path("target/release/scratch");
    let metadata = binary.metadata().map_err(|error| format!("cannot read {}: {error}", binary.display()))?;
    Ok(metadata.len())
}

fn sentential() -> Result<Scratch> {
    let main = include_str!("../../calculators/sentential/main.rs");
    Scratch::with_sentential("sentential", main)
}

fn pest() -> Result<Scratch> {
    let files = [
        ("src/main.rs", include_str!("../../calculators/pest/main.rs")),
        ("src/calc.pest", include_str!("../../calculators/pest/calc.pest")),
    ];
    Scratch::new("pest", "[dependencies]\npest = \"2.9\"\npest_derive = \"2.9\"\n", &files)
}

fn peg() -> Result<Scratch> {
    let main = include_str!("../../calculators/peg/main.rs");
    Scratch::new("peg", "[dependencies]\npeg = \"0.8\"\n", &[("src/main.rs", main)])
}

fn lalrpop() -> Result<Scratch> {
    let main = include_str!("../../calculators/lalrpop/main.rs");
    Scratch::with_lalrpop("lalrpop", main, "calc", include_str!("../../calculators/lalrpop/calc.lalrpop"))
}
