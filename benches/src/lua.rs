//! The grammar of the example `lua`, and its sample programs.

// Only the example reads the tree.
#[allow(dead_code)]
#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../examples/lua/lexical.rs"]
mod lexical;

pub use grammar::Lua;

/// The text of each sample.
pub fn samples() -> [&'static str; 4] {
    [
        include_str!("../../examples/programs/codecs.lua"),
        include_str!("../../examples/programs/life.lua"),
        include_str!("../../examples/programs/queue.lua"),
        include_str!("../../examples/programs/tasks.lua"),
    ]
    .map(lexical::without_shebang)
}
