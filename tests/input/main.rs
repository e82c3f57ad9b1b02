//! What `docs/errors.md` and `docs/input.md` promise, tried on generated parsers of each engine.

mod allocator;
mod bounds;
mod languages;
mod lexing;
mod recovery;
mod render;
mod routine;
mod subject;
