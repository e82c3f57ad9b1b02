//! What each bottom-up method costs on one grammar.

use std::num::NonZeroUsize;

use super::Suite;
use super::options::Options;
use crate::measure::{Result, table, timing};
use crate::workloads;

/// The `methods` suite.
pub const SUITE: Suite = Suite { name: "methods", flags: &["--rounds"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(15).unwrap();

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!("methods: speed as a multiple of `hand`, median of {rounds}\n");
    // A minus that no blank follows is a unary one.
    let text = (workloads::assignments::WORKLOAD.generate)(4_000_000)
        .replace("- ", "~")
        .replace('-', "")
        .replace('~', "- ");
    let peers =
        [peers::hand::CONTESTANT, peers::lalrpop::CONTESTANT].map(|peer| (peer.name, "", peer.assignments));
    let entrants = [&peers, methods::ALL].concat();
    for (name, _, parse) in &entrants {
        if parse(&text)? != peers[0].2(&text)? {
            return Err(format!("`{name}` and `hand` disagree"));
        }
    }
    let seconds = timing::medians(&entrants, rounds, |entrant| timing::time(|| entrant.2(&text)))?;
    let mut rows = vec![["parser", "speed", "bytes of tables"].map(str::to_owned).to_vec()];
    for ((name, grammar, _), time) in entrants.iter().zip(&seconds) {
        let parser = grammar.parse().ok().and_then(|tokens| sentential_constructor::compile(tokens).parser);
        let size = parser.map(|parser| sentential_tables::pack::pack(&parser).len().to_string());
        rows.push(vec![(*name).to_owned(), format!("{:.2}", seconds[0] / time), size.unwrap_or_default()]);
    }
    table::print(&rows);
    Ok(())
}
