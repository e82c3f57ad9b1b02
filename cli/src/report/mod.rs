//! `sentential report`

/// Writes the page for the chosen grammar to `output`.
pub fn run(chosen: &crate::Chosen, output: &str) -> crate::failure::Outcome {
    Err(crate::failure::Failure::Call(format!("cannot write {output} for {}", chosen.file)))
}
