//! What `docs/errors.md` and `docs/input.md` promise, tried on generated parsers of each engine.

mod allocator;
mod bounds;
mod bytes;
mod context;
mod fuzz;
mod languages;
mod layout;
mod lexing;
mod machines;
mod pieces;
mod recovery;
mod render;
mod routine;
mod timing;
mod unclosed;
mod wide;
