//! The sections of the tables, in their order.
//!
//! A section is a 32-bit length and that many bytes. It is empty if the grammar's method has no use
//! for it. Numbers are little-endian: *words* have 16 bits, and *longs* 32. A section with several
//! parts gives each a length in the same way:
//!
//! ```text
//! texts, lists   | bounds: longs | items, joined |               "if", "then"  =  | 0 2 6 | ifthen |
//! matrix         | columns: a long | all cells: words | rows | cells |
//! ```
//!
//! A small matrix has all its cells, and a large one is packed by row displacement: each row is a
//! base and a default (longs), and each cell a value and the column that it belongs to (words).

macro_rules! sections {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A part of the tables.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Section { $($(#[$doc])* $name,)* }

        impl Section {
            /// How many there are.
            pub const COUNT: usize = [$(Self::$name,)*].len();
        }
    };
}

sections! {
    /// A byte: the [`Engine`](crate::Engine).
    Engine,
    /// A long: how many symbols the stack may hold.
    Depth,
    /// A word: the number of terminals.
    Terminals,
    /// A word: the number of entry points.
    Entries,
    /// A word: the terminal for `.RECOVER`, if there is one.
    Recover,
    /// A word: the terminal for `.EOL`, if there is one.
    LineEnd,
    /// Words: the terminals for `.INDENT` and `.DEDENT`, if the grammar has them.
    Layout,
    /// A byte: the [`Feature`](crate::Feature)s of the grammar.
    Features,
    /// Texts: the names of the terminals, then of the nonterminals.
    Names,
    /// Texts: the friendly names of the terminals, up to the last that has one.
    Descriptions,
    /// Texts: a shortest text of each terminal.
    Samples,
    /// Bytes: the [`Spelling`](crate::Spelling) of each terminal.
    Spellings,
    /// Bytes, if the tokens are `extern`: whether each terminal has a payload.
    Payloads,
    /// Bytes, by entry point and last terminal: whether the end of the input implies a line end.
    SuppliesLineEnd,
    /// Four words for each production: its left side, its length, its [`Flag`](crate::Flag)s, and how
    /// many symbols make the span of a failed action.
    Productions,
    /// Two words for each production: its alternative and its category.
    Ranks,
    /// Texts, by production: the message of `.ERROR` or `.WARN`, up to the last that has one.
    Notes,

    /// Words: the class of each ASCII character.
    AsciiClasses,
    /// Longs: where each run of other characters starts.
    RunStarts,
    /// Words: the class of each such run.
    RunClasses,
    /// Words, by state and class: the lexer's next state.
    Transitions,
    /// Words, by state: the terminal that has matched, [`SKIP`](crate::SKIP) or zero; perhaps with
    /// [`HAS_KEYWORDS`](crate::HAS_KEYWORDS).
    Accepts,
    /// Two words for each state, if any needs them: its [`ModeChange`](crate::ModeChange), and one
    /// more than the number of its `with` function.
    Effects,
    /// Words, by state: the terminal or [`SKIP`](crate::SKIP) that it lies inside of, past an opener; or zero.
    Insides,
    /// Bytes, by mode: whether any token leaves it.
    CanPop,
    /// Bytes, by mode: whether it has `.EOL`.
    HasLineEnd,
    /// Pairs of words, in the order of the guards: the terminal that it is asked of, and the one that it makes.
    Guards,
    /// Lists, by state, for a contextual lexer: all that has matched, the winner of a tie first. Each has four
    /// words: its terminal or [`SKIP`](crate::SKIP), the two of `Effects`, and its [`CandidateFlag`](crate::CandidateFlag)s.
    Candidates,
    /// Lists, by state, for a contextual lexer: all that can still match. Empty where a scan must soon end anyway.
    Reachable,
    /// Pairs of words: two patterns that match some text alike, the winner first.
    Overlaps,
    /// Two 64-bit numbers: the multiplier and the shift of [`keyword_slot`](crate::keyword_slot).
    KeywordHash,
    /// Words: one more than the number of a keyword, or zero. A collision moves on to the next slot.
    KeywordSlots,
    /// Three 64-bit numbers for each keyword: its first eight bytes; the bits in them that letter
    /// case may clear; and its length, its terminal (from bit 32) and whether any case will do (bit 48).
    Keywords,
    /// Texts: the keywords.
    KeywordTexts,

    /// If a skip has a name: whole tables, with the sections of a lexer that finds only skipped text. Its
    /// terminals stand for the names.
    SkipLexer,
    /// Texts, by such a terminal: the name.
    SkipNames,
    /// With these, three words for each token that changes the mode: the mode that it is found in, its
    /// terminal, and its [`ModeChange`](crate::ModeChange).
    Switches,

    /// A matrix, by state and terminal: an LR [`Action`](crate::Action).
    Actions,
    /// A matrix, by state and terminal: the row of `SecondActions`, where the second token decides.
    SecondRows,
    /// A matrix, by such a row and the second terminal: an LR action.
    SecondActions,
    /// A matrix, by nonterminal and state: the next state.
    Gotos,
    /// Bytes, by state: whether it has a goto.
    HasGotos,
    /// Words, by state: the production that is its only move, or zero.
    OnlyReductions,

    /// A byte: whether the precedence is between terminals alone.
    IsOperator,
    /// A byte: whether the precedence functions may stand in for the matrix.
    HasExactFunctions,
    /// A matrix, by two symbols: their relations, as the bits [`LESS`](crate::LESS) and the like.
    Relations,
    /// Words: the symbols that have relations.
    Related,
    /// Two words for each symbol: f and g, if they exist.
    Functions,
    /// Lists, by the symbol that ends a phrase: productions to try, each with its context or zero.
    Handles,
    /// Words, by the top symbol: the context in which a cell with two moves shifts.
    Triples,
    /// Lists: contexts, each of sorted pairs of a left and a right neighbour.
    Contexts,
    /// Lists: the right side of each production.
    RightSides,
    /// A matrix, by a nonterminal in a production and a symbol: zero if the symbol cannot stand
    /// there, or else the unit production that leads down to it, if there is one.
    UnitChains,

    /// The [`Instruction`](crate::Instruction)s of a top-down parser.
    Code,
    /// Bytes: one that each terminal can start with.
    FirstBytes,
    /// Tables of 256 words: the alternative that each byte calls for, from 1; or zero.
    Choices,
    /// Words: the table of each test.
    Tests,
    /// Lists: the terminals that each test looks for.
    Expected,
}
