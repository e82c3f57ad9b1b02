//! `sentential import`

/// Prints the grammar at `path` as a Rust module.
pub fn run(path: &str) -> crate::failure::Outcome {
    Err(crate::failure::Failure::Call(format!("cannot import {path}")))
}
