//! `sentential fix`: applies the advice on conflicts to the file.
//!
//! It compiles a grammar, turns the first sure advice into [`edits`] of the text, and compiles the result,
//! until no such advice is left. A step that brings a new mistake is dropped. All of this happens in memory;
//! the [`file`] is replaced once, at the end.

mod diff;
mod edits;
mod file;
mod in_place;
mod layout;

use crate::failure::{Failure, Outcome, print, warn};
use crate::input::blocks::{self, Block, Chosen};
use crate::input::diagnostics;
use crate::input::source::Source;
use layout::Layout;
use sentential_constructor::{Compilation, compile};
use sentential_tables::base::diagnostic::counted;
use sentential_tables::explain::{Advice, Explanation, Fix};
use std::collections::HashSet;

/// The arguments.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    chosen: Chosen,
    /// Prints a diff, and leaves the file alone
    #[arg(long)]
    dry_run: bool,
}

/// One version of the file, with one of its grammars compiled.
struct Version {
    source: Source,
    block: Block,
    compilation: Compilation,
}

impl Version {
    /// Compiles block number `at` of `source`.
    fn new(source: Source, at: usize) -> Outcome<Self> {
        let block = blocks::find(&source)?.into_iter().nth(at).ok_or(Failure::Shown)?;
        Ok(Self { compilation: compile(block.tokens.clone()), source, block })
    }

    fn explanations(&self) -> &[Explanation] {
        self.compilation.conflicts.as_ref().map_or(&[], |conflicts| &conflicts.explanations)
    }

    /// How many errors are no conflicts.
    fn mistakes(&self) -> usize {
        self.compilation.report.errors().saturating_sub(self.explanations().len())
    }

    fn layout(&self) -> Layout<'_> {
        Layout::new(&self.source.text, &self.block)
    }

    /// The version with `advice` followed, if it can be written and brings no mistake.
    fn follow(&self, advice: &Advice, at: usize) -> Option<Self> {
        let with = |text| Self::new(Source { name: self.source.name.clone(), text }, at).ok();
        let mut next =
            with(self.layout().apply(edits::of(&advice.fix, &self.compilation, &self.layout())?)?)?;
        let leftovers = in_place::leftovers(&self.compilation, &next.compilation, &next.layout());
        if !leftovers.is_empty() {
            next = with(next.layout().apply(leftovers)?)?;
        }
        (next.mistakes() <= self.mistakes()).then_some(next)
    }

    /// The next version, with the words for the change. No change in `tried` is tried again.
    fn step(&self, at: usize, tried: &mut HashSet<String>) -> Option<(Self, String)> {
        let mut all: Vec<_> =
            self.explanations().iter().filter_map(|found| Some((found, found.advice.as_ref()?))).collect();
        // Levels may make a stronger method needless.
        all.sort_by_key(|(_, advice)| !matches!(advice.fix, Fix::Levels(_)));
        all.into_iter().filter(|(_, advice)| tried.insert(format!("{:?}", advice.fix))).find_map(
            |(found, advice)| {
                let next = self.follow(advice, at)?;
                let mut text = match &advice.fix {
                    Fix::Method(method) => format!("grammar {}: write `method {method};`\n", self.block.name),
                    _ => format!("grammar {}: {}\n", self.block.name, advice.change),
                };
                text.extend(advice.readings.iter().map(|reading| format!("  reads  {reading}\n")));
                if advice.readings.is_empty()
                    && found.example.as_ref().is_some_and(|example| !example.is_ambiguous)
                {
                    text += "  changes no reading, as the conflict was no ambiguity\n";
                }
                Some((next, text))
            },
        )
    }
}

/// Mends each chosen grammar.
pub fn run(options: &Options) -> Outcome {
    let path = &options.chosen.file;
    let (original, chosen) = options.chosen.all()?;
    let starts: Vec<usize> = chosen.iter().map(|block| block.span.byte_range().start).collect();
    let all = blocks::find(&original)?;
    let numbers: Vec<usize> =
        (0..all.len()).filter(|&at| starts.contains(&all[at].span.byte_range().start)).collect();
    let mut source = Source { name: original.name.clone(), text: original.text.clone() };
    let (mut changes, mut errors) = (String::new(), 0);
    for at in numbers {
        let (mut version, mut tried) = (Version::new(source, at)?, HashSet::new());
        while let Some((next, change)) =
            version.compilation.grammar.as_ref().and_then(|_| version.step(at, &mut tried))
        {
            version = next;
            changes += &change;
        }
        // Later grammars stand below this one, so their changes move none of these lines.
        diagnostics::show_all(&version.source, &version.block, &version.compilation);
        errors += version.compilation.report.errors();
        source = version.source;
    }
    let is_changed = source.text != original.text;
    let summary = match (is_changed, errors) {
        (false, 0) => "there is no conflict".to_owned(),
        (true, 0) => "no conflict is left".to_owned(),
        (false, _) => format!("{}, and no sure fix; nothing is changed", counted(errors, "error")),
        (true, _) => format!("{} left, with no sure fix", counted(errors, "error")),
    };
    let report = format!("{changes}{}: {summary}", source.name);
    if options.dry_run || path == "-" {
        // Standard output holds only what another program can use.
        warn(report);
        print(if options.dry_run {
            diff::unified(&source.name, &original.text, &source.text)
        } else {
            source.text
        })?;
    } else {
        if is_changed {
            file::replace(path, &original.text, &source.text)?;
        }
        print(format_args!("{report}\n"))?;
    }
    if errors == 0 { Ok(()) } else { Err(Failure::Shown) }
}
