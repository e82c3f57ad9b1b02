//! The sizes past which a grammar is refused. `docs/notation.md` lists them for users.

/// How deeply groups, repeats and rule arguments may nest, and the parts of a Rust type.
pub const NESTING: usize = 48;
/// The tokens in one Rust type or one list of generics.
pub const TYPE_TOKENS: usize = 400;
/// The symbols in one alternative.
pub const ALTERNATIVE: usize = 1_000;
/// The symbols in all rules, once those with parameters are expanded.
pub const SYMBOLS: usize = 200_000;
/// The productions that one alternative may become when options are written out.
pub const VARIANTS: usize = 256;
/// Terminals, productions and parser states; each must fit 15 bits in the packed tables.
pub const TABLE: usize = 30_000;
/// The LR items in all states, those of the closures included. Time and memory grow with this number.
pub const ITEMS: usize = 50_000_000;
/// The bytes of all different lookahead sets.
pub const LOOKAHEAD_BYTES: usize = 400_000_000;
/// The positions in all token patterns, once counted repeats are written out.
pub const PATTERN_POSITIONS: usize = 100_000;
/// The bytes in one pattern, once its fragments are written out.
pub const PATTERN_BYTES: usize = 100_000;
/// The states of the lexer.
pub const LEXER_STATES: usize = 10_000;
/// The work of building the lexer, in positions visited.
pub const LEXER_WORK: usize = 10_000_000;
/// The parser stack's limit when the grammar sets none.
pub const DEFAULT_DEPTH: usize = 10_000;
/// The markers of `.MARK` and `.TEST`.
pub const MARKERS: usize = 32;
