//! A language with indentation: `outline FILE` adds up nested amounts.
//!
//! ```text
//! trip:
//!     train 40
//!     food:
//!         lunch 12
//! ```

mod common;

use common::{Failure, Source};
use std::process::ExitCode;

sentential::grammar! {
    grammar Outline(lines: &mut Vec<String>);

    skip r"[^\S\r\n]+";
    token AMOUNT = "[0-9]+";
    token NAME = r"[^\s:]+";
    describe .EOL "the end of the line";
    describe .INDENT "an indented line";
    describe .DEDENT "the end of a block";

    pub entries: u64 = all:entry+ { all.into_iter().try_fold(0, u64::checked_add).ok_or("the sum is too large")? };
    entry: u64
        = NAME amount:AMOUNT .EOL { amount.parse()? }
        | name:NAME ":" .EOL .INDENT sum:entries .DEDENT { lines.push(format!("{name} {sum}\n")); sum };
}

fn main() -> ExitCode {
    common::main("outline FILE", |arguments| {
        let [path] = arguments else { return Err(Failure::Usage) };
        let (source, mut lines) = (Source::read(path)?, Vec::new());
        let total = Outline::entries(&source.text, &mut lines).map_err(|error| source.blame(&error))?;
        common::print(format_args!("{}total {total}\n", lines.concat()))
    })
}
