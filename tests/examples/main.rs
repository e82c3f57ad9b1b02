//! The examples, run as a user runs them.

mod calc;
mod compilers;
mod json;
mod support;
