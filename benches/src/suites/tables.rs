//! What the tables of extreme grammars cost in `sentential check`, beside Bison.
//!
//! A wide grammar has thousands of rules that can each start in thousands of states, so its automaton is
//! quadratic. A rule with hundreds of operators and no precedence has a conflict for each pair of them.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::Suite;
use super::options::Options;
use super::scratch::Scratch;
use crate::measure::process::{Cost, measure, measure_with_status};
use crate::measure::{Result, table};

/// The `tables` suite.
pub const SUITE: Suite = Suite { name: "tables", flags: &[], run };

const LIMIT: Duration = Duration::from_secs(600);

/// One grammar in both notations.
struct Case {
    name: String,
    sentential: String,
    bison: String,
    /// The exit status of `sentential check`.
    status: i32,
}

fn each(count: usize, separator: &str, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect::<Vec<_>>().join(separator)
}

fn wide(count: usize) -> Case {
    let choice = each(count, " | ", |at| format!("r{at}"));
    let ours = each(count, "\n", |at| format!(r#"r{at} = "k{at}" "(" t ")" | "k{at}" ";";"#));
    let theirs = each(count, "\n", |at| format!("r{at}: k{at} '(' t ')' | k{at} ';';"));
    let tokens = each(count, " ", |at| format!("k{at}"));
    Case {
        name: format!("wide, {count} rules"),
        sentential: format!("pub s = t*;\nt = {choice};\n{ours}"),
        bison: format!("%token {tokens}\n%%\ns: %empty | s t;\nt: {choice};\n{theirs}\n"),
        status: 0,
    }
}

fn operators(count: usize) -> Case {
    let ours = each(count, " | ", |at| format!(r#"e "o{at}" e"#));
    let theirs = each(count, " | ", |at| format!("e o{at} e"));
    let tokens = each(count, " ", |at| format!("o{at}"));
    Case {
        name: format!("{count} ambiguous operators"),
        sentential: format!("pub e = .INTEGER | {ours};"),
        bison: format!("%token INTEGER {tokens}\n%%\ne: INTEGER | {theirs};\n"),
        status: 1,
    }
}

fn cells(cost: Cost) -> [String; 2] {
    let over = if cost.has_ended { "" } else { "over " };
    [format!("{over}{:.2}", cost.seconds), format!("{over}{:.0}", cost.megabytes)]
}

fn run(_: &Options) -> Result<()> {
    println!("tables: `sentential check` and Bison, one run each\n");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
    let mut cargo = Command::new(env!("CARGO"));
    measure(cargo.args(["build", "--release", "--package", "sentential-cli"]).current_dir(&root), LIMIT)?;
    let scratch = Scratch::new("tables", "", &[])?;

    let mut rows = vec![
        ["grammar", "seconds", "peak MB", "Bison, seconds", "Bison, peak MB"].map(String::from).to_vec(),
    ];
    for case in [wide(500), wide(1_000), wide(2_000), operators(100), operators(400)] {
        scratch.write("g.rs", &format!("grammar! {{\ngrammar G;\nskip \" \";\n{}\n}}\n", case.sentential))?;
        scratch.write("g.y", &case.bison)?;
        let (mut check, mut bison) =
            (Command::new(root.join("target/release/sentential")), Command::new("bison"));
        let ours = measure_with_status(check.arg("check").arg(scratch.path("g.rs")), LIMIT, case.status)?;
        let theirs = measure(bison.args(["-o", "g.c", "g.y"]).current_dir(scratch.path("")), LIMIT)?;
        rows.push([case.name].into_iter().chain(cells(ours)).chain(cells(theirs)).collect());
    }
    table::print(&rows);
    Ok(())
}
