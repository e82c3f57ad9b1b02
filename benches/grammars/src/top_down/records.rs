//! CSV in which every line has its line end.

use common::checksum::{self, ABSENT, EMPTY, append};

sentential::grammar! {
    /// Folds lines of comma-separated fields into a checksum.
    pub grammar Records;
    method top_down;

    token INTEGER = r"[0-9]+";
    token WORD = r"[A-Za-z_][A-Za-z0-9_]*";
    token QUOTED = r#""([^"]|"")*""#;
    token NEWLINE = r"\r?\n";

    pub file: u64 = mut sum:empty (r:record NEWLINE { *sum = append(*sum, *r) })* { sum };

    record: u64 = mut sum:first ("," f:field { *sum = append(*sum, *f) })* { sum };
    first: u64 = f:field { append(EMPTY, f) };
    empty: u64 = .EMPTY { EMPTY };

    field: u64
        = t:INTEGER  { checksum::integer(t) }
        | t:WORD     { checksum::name(t) }
        | t:QUOTED   { checksum::quoted(t) }
        | .EMPTY     { ABSENT };
}
