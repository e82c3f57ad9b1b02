//! The examples, run as a user runs them.

mod algebra;
mod c;
mod calc;
mod compilers;
mod json;
mod kadwa;
mod lua;
mod outline;
mod sql;
mod support;
mod toml;
