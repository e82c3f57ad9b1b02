//! How often one wrong token gives one error, and a parse that reaches the end.

use grammars::Json;

use super::Suite;
use super::options::Options;
use crate::measure::{Result, table};
use crate::workloads::mixed_json;
use sentential_reference::harness::damage::{Outcome, score};
use sentential_workspace::lua::{Lua, samples};

/// The `recovery` suite.
pub const SUITE: Suite = Suite { name: "recovery", flags: &[], run };

const CASES: usize = 5_000;
const SEED: u64 = 1;

fn run(_: &Options) -> Result<()> {
    println!("recovery: texts with one token deleted, inserted or replaced\n");
    let trees = samples().map(|text| Lua::chunk_parser().tree(text));
    let lua = score(&trees, CASES, SEED, |text| {
        Outcome::of(Lua::chunk(text), || Lua::chunk_parser().recover(text))
    });
    let document = (mixed_json::WORKLOAD.generate)(10_000);
    let trees = [Json::value_parser().tree(&document)];
    let json = score(&trees, CASES, SEED, |text| {
        Outcome::of(Json::value(text), || Json::value_parser().recover(text))
    });
    let mut rows =
        vec![["language", "cases", "parsed to the end", "exactly one error"].map(str::to_owned).to_vec()];
    for (name, score) in [("Lua", lua), ("JSON", json)] {
        let share = |count: usize| format!("{:.2}%", 100.0 * count as f64 / score.cases as f64);
        rows.push(vec![
            name.to_owned(),
            score.cases.to_string(),
            share(score.finished),
            share(score.one_error),
        ]);
    }
    table::print(&rows);
    Ok(())
}
