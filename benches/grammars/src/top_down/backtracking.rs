//! The grammar of the `backtracking` suite.

sentential::grammar! {
    /// Each pair of brackets makes a matcher without a memo read what is inside three times.
    pub grammar Backtracking;
    method top_down;
    limit depth = 10_000_000;

    pub sum = term "+" sum | "-"? term "-" sum | term;
    term = "(" sum ")" | "x";
}
