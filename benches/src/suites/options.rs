//! The command line.

use std::num::NonZeroUsize;

use common::Contestant;

use crate::contestants;
use crate::measure::Result;
use crate::suites::{self, Suite};
use crate::workloads::{self, Workload};

/// What the user asked for, with every name looked up.
pub struct Options {
    /// The suites to run.
    pub suites: Vec<&'static Suite>,
    /// How often to time each thing; each suite has a default of its own.
    pub rounds: Option<NonZeroUsize>,
    /// The workloads to parse.
    pub workloads: Vec<&'static Workload>,
    /// The contestants to time; the baseline is always the first.
    pub contestants: Vec<&'static Contestant>,
    /// A contestant to run once, without timing.
    pub once: Option<&'static Contestant>,
}

impl Options {
    /// Reads the arguments that follow the program's name.
    pub fn parse<'a>(mut arguments: impl Iterator<Item = &'a str>) -> Result<Self> {
        let mut options = Options {
            suites: Vec::new(),
            rounds: None,
            workloads: workloads::ALL.iter().collect(),
            contestants: contestants::ALL.iter().collect(),
            once: None,
        };
        let mut flags = Vec::new();
        while let Some(argument) = arguments.next() {
            if argument.starts_with('-') {
                if flags.contains(&argument) {
                    return Err(format!("`{argument}` is given twice"));
                }
                options.set(argument, arguments.next())?;
                flags.push(argument);
            } else {
                options.suites.push(find("suite", suites::ALL, |suite| suite.name, argument)?);
            }
        }
        if options.once.is_some() && (flags.contains(&"--rounds") || flags.contains(&"--only")) {
            return Err("`--once` times nothing, so it takes neither `--rounds` nor `--only`".into());
        }
        let refused = |suite: &Suite| flags.iter().find(|flag| !suite.flags.contains(flag));
        if let Some((suite, flag)) = options.suites.iter().find_map(|suite| Some((suite, refused(suite)?))) {
            return Err(format!("suite `{}` does not take `{flag}`", suite.name));
        }
        if options.suites.is_empty() {
            options.suites = suites::ALL.iter().filter(|suite| refused(suite).is_none()).collect();
        }
        Ok(options)
    }

    fn set(&mut self, flag: &str, value: Option<&str>) -> Result<()> {
        let value = value.ok_or_else(|| format!("`{flag}` needs a value"));
        let contestant = |name| find("contestant", contestants::ALL, |contestant| contestant.name, name);
        match flag {
            "--rounds" => {
                let value = value?;
                let invalid = |_| format!("`--rounds` takes a whole number from 1 up, not `{value}`");
                self.rounds = Some(value.parse().map_err(invalid)?);
            }
            "--workload" => {
                self.workloads = vec![find("workload", workloads::ALL, |load| load.name, value?)?]
            }
            "--only" => {
                let mut chosen = value?.split(',').map(contestant).collect::<Result<Vec<_>>>()?;
                chosen.push(&contestants::BASELINE);
                self.contestants
                    .retain(|contestant| chosen.iter().any(|other| other.name == contestant.name));
            }
            "--once" => self.once = Some(contestant(value?)?),
            _ => return Err(format!("unknown flag `{flag}`; `--help` lists the flags")),
        }
        Ok(())
    }
}

/// The text of `--help`.
pub fn usage() -> String {
    format!(
        "\
usage: cargo run --release -- [SUITE]... [FLAG]...

Without a SUITE, runs every suite that takes the flags given.

  --rounds N         time everything N times, and take the median
  --workload W       parse this workload alone
  --only A,B         time these contestants alone, beside the baseline
  --once CONTESTANT  parse once, without timing, for a profiler

suites:      {}
workloads:   {}
contestants: {}
",
        names(suites::ALL, |suite| suite.name),
        names(workloads::ALL, |workload| workload.name),
        names(contestants::ALL, |contestant| contestant.name),
    )
}

fn find<T>(kind: &str, all: &'static [T], name: fn(&T) -> &str, wanted: &str) -> Result<&'static T> {
    let unknown = || format!("unknown {kind} `{wanted}`; the {kind}s are {}", names(all, name));
    all.iter().find(|item| name(item) == wanted).ok_or_else(unknown)
}

fn names<T>(all: &[T], name: fn(&T) -> &str) -> String {
    all.iter().map(name).collect::<Vec<_>>().join(", ")
}
