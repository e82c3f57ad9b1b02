//! CSV in which every line has its line end.

use common::checksum::{self, ABSENT, EMPTY, append};

sentential::grammar! {
    /// Folds lines of comma-separated fields into a checksum.
    pub grammar Records;

    token INTEGER = r"[0-9]+";
    token WORD = r"[A-Za-z_][A-Za-z0-9_]*";
    token QUOTED = r#""([^"]|"")*""#;
    token NEWLINE = r"\r?\n";

    pub file: u64 = .EMPTY { EMPTY } | sum:file r:record NEWLINE { append(sum, r) };

    record: u64 = f:field { append(EMPTY, f) } | sum:record "," f:field { append(sum, f) };

    field: u64
        = t:INTEGER  { checksum::integer(t) }
        | t:WORD     { checksum::name(t) }
        | t:QUOTED   { checksum::quoted(t) }
        | .EMPTY     { ABSENT };
}
