//! What the parsers without a generated lexer need to know about names.

static IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0_u8;
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// Whether `byte` continues a name: one load in place of four ranges.
#[inline]
pub fn in_name(byte: u8) -> bool {
    IN_NAME[usize::from(byte)]
}

/// Whether `word` is a keyword of the structured language.
#[inline]
#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    // Byte patterns compile to a decision tree, and strings to a chain of comparisons.
    matches!(
        word.as_bytes(),
        b"procedure" | b"var" | b"const" | b"integer" | b"boolean" | b"string" | b"if" | b"then"
        | b"elseif" | b"else" | b"end" | b"while" | b"do" | b"for" | b"to" | b"downto"
        | b"step" | b"repeat" | b"until" | b"return" | b"break" | b"continue" | b"or" | b"and"
        | b"not" | b"div" | b"mod" | b"true" | b"false" | b"nil"
    )
}
