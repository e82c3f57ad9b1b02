//! The syntax of TOML 1.0.0.
//!
//! `1234`, `true` and `1979-05-27` are keys before a `=` and values after it, and `[[` opens a header
//! but also two arrays. The contextual lexer tells them apart. The patterns give a token's extent
//! only: `scalar` checks escapes and ranges, where it can say just what is wrong.

use super::ast::{Key, Line, Pair, Scalar, Text, Value};

sentential::grammar! {
    /// Reads a TOML document.
    pub grammar Toml;
    lexer contextual;

    // Few enough for a recursive walk of a value.
    limit depth = 2_500;

    skip r"[ \t]+";
    skip COMMENT = r"#[^\x00-\x08\n-\x1F\x7F]*";

    // Not `.EOL`, since a lone CR ends no line.
    token NEWLINE = r"\r?\n";
    token BARE_KEY = r"[A-Za-z0-9_-]+";

    fragment CHARACTER = r#"[^"\\]|\\(?s:.)"#;
    token BASIC = r#""([^"\\\n]|\\.)*""#;
    token LONG_BASIC = r#""{3}("{0,2}(?&CHARACTER))*"{3,5}"#;
    token LITERAL = r"'[^'\n]*'";
    token LONG_LITERAL = r"'{3}('{0,2}[^'])*'{3,5}";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment DECIMAL = r"[+-]?(0|[1-9](_?[0-9])*)";
    fragment EXPONENT = r"[eE][+-]?(?&DIGITS)";
    token INTEGER = r"(?&DECIMAL)|0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*";
    token FLOAT = r"(?&DECIMAL)(\.(?&DIGITS)(?&EXPONENT)?|(?&EXPONENT))|[+-]?(inf|nan)";

    fragment DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    fragment CLOCK = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    token DATE_TIME = r"(?&DAY)[Tt ](?&CLOCK)([Zz]|[+-][0-9]{2}:[0-9]{2})";
    token LOCAL_DATE_TIME = r"(?&DAY)[Tt ](?&CLOCK)";
    token DATE = r"(?&DAY)";
    token TIME = r"(?&CLOCK)";

    describe NEWLINE "a line end";
    describe BARE_KEY "a key";
    describe BASIC "a string";
    describe LONG_BASIC "a string";
    describe LITERAL "a string";
    describe LONG_LITERAL "a string";
    describe INTEGER "a number";
    describe FLOAT "a number";
    describe DATE_TIME "a date";
    describe LOCAL_DATE_TIME "a date";
    describe DATE "a date";
    describe TIME "a time";

    pub document: Vec<(Line<'input>, sentential::Span)>
        = first:spanned<line>?                           { Vec::from_iter(first) }
        | mut all:document NEWLINE next:spanned<line>?   { all.extend(next); all };

    line: Line<'input>
        = pair:pair         { Line::Pair(pair) }
        | "[" key:key "]"   { Line::Table(key) }
        | "[[" key:key "]]" { Line::ArrayOfTables(key) };

    pair: Pair<'input> = key:key "=" value:value { Pair { key, value } };
    key: Key<'input> = list1<text<(BARE_KEY | BASIC | LITERAL)>, ".">;

    value: Value<'input>
        = text:text<(BASIC | LONG_BASIC | LITERAL | LONG_LITERAL)> { Value::Scalar(Scalar::String, text) }
        | text:text<INTEGER>                       { Value::Scalar(Scalar::Integer, text) }
        | text:text<FLOAT>                         { Value::Scalar(Scalar::Float, text) }
        | text:text<("true" | "false")>            { Value::Scalar(Scalar::Bool, text) }
        | text:text<DATE_TIME>                     { Value::Scalar(Scalar::DateTime, text) }
        | text:text<LOCAL_DATE_TIME>               { Value::Scalar(Scalar::LocalDateTime, text) }
        | text:text<DATE>                          { Value::Scalar(Scalar::Date, text) }
        | text:text<TIME>                          { Value::Scalar(Scalar::Time, text) }
        | "[" NEWLINE* items:items "]"             { Value::Array(items) }
        | "{" pairs:list<pair, ","> "}"            { Value::Table(pairs) };

    // Only an array may have line ends between its tokens.
    items: Vec<Value<'input>> = list_trailing<(item:value NEWLINE*), ("," NEWLINE*)>;
    text<X>: Text<'input> = text:X at:.SPAN { Text { text, start: at.start } };
}
