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
use crate::input::blocks::{Block, Chosen};
use crate::input::diagnostics;
use crate::input::source::Source;
use layout::Layout;
use sentential_constructor::Compilation;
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
struct Version<'c> {
    chosen: &'c Chosen,
    source: Source,
    block: Block,
    compilation: Compilation,
}

impl<'c> Version<'c> {
    /// Compiles the chosen block number `at`, with `text` for what `file` holds.
    fn new(chosen: &'c Chosen, file: &Source, text: String, at: usize) -> Outcome<Self> {
        let (source, blocks) = chosen.all_in(file, text)?;
        let block = blocks.into_iter().nth(at).ok_or(Failure::Shown)?;
        Ok(Self { chosen, compilation: diagnostics::compile_quietly(&block), source, block })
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
        let with = |text| Self::new(self.chosen, &self.source, text, at).ok();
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
    let mut text = original.text.clone();
    let (mut changes, mut errors) = (String::new(), 0);
    for at in 0..chosen.len() {
        let (mut version, mut tried) = (Version::new(&options.chosen, &original, text, at)?, HashSet::new());
        while let Some((next, change)) =
            version.compilation.grammar.as_ref().and_then(|_| version.step(at, &mut tried))
        {
            version = next;
            changes += &change;
        }
        // Later grammars stand below this one, so their changes move none of these lines.
        diagnostics::show_all(&version.source, &version.compilation.report, &version.block);
        errors += version.compilation.report.errors();
        text = version.source.text;
    }
    let is_changed = text != original.text;
    let summary = match (is_changed, errors) {
        (false, 0) => "there is no conflict".to_owned(),
        (true, 0) => "no conflict is left".to_owned(),
        (false, _) => format!("{}, and no sure fix; nothing is changed", counted(errors, "error")),
        (true, _) => format!("{} left, with no sure fix", counted(errors, "error")),
    };
    let report = format!("{changes}{}: {summary}", original.name);
    if options.dry_run || path == "-" {
        // Standard output holds only what another program can use.
        warn(report);
        print(if options.dry_run { diff::unified(&original.name, &original.text, &text) } else { text })?;
    } else {
        if is_changed {
            file::replace(path, &original.text, &text)?;
        }
        print(format_args!("{report}\n"))?;
    }
    if errors == 0 { Ok(()) } else { Err(Failure::Shown) }
}
