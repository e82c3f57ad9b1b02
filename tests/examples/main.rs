//! The examples, run as a user runs them.

mod calc;
mod json;
mod support;
