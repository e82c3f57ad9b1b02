//! The grammar and its sample programs without the command, for tests and benchmarks.

// Only the example reads the tree.
#[allow(dead_code)]
mod ast;
mod grammar;
mod lexical;

pub use grammar::Lua;

/// The text of each sample.
pub fn samples() -> [&'static str; 4] {
    [
        include_str!("../programs/codecs.lua"),
        include_str!("../programs/life.lua"),
        include_str!("../programs/queue.lua"),
        include_str!("../programs/tasks.lua"),
    ]
    .map(lexical::without_shebang)
}
