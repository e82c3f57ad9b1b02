//! The commands, run as processes.

mod advice;
mod commands;
mod files;
mod fix;
mod flex;
mod import;
mod parts;
mod report;

use sentential_reference::harness::process::{self, Run};

/// The path of a new file with `contents`.
fn file(contents: impl AsRef<[u8]>) -> String {
    process::file_in(env!("CARGO_TARGET_TMPDIR"), contents)
}

/// Runs `sentential` with `input` on its standard input.
fn sentential(arguments: &[&str], input: &str) -> Run {
    process::run(env!("CARGO_BIN_EXE_sentential").as_ref(), arguments, input)
}
