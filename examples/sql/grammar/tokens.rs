//! The tokens, after the manual's chapter "Lexical Structure".

sentential::grammar! {
    pub part Tokens;

    skip r"[ \t\n\r\v\f]+";
    skip r"--[^\n\r]*";
    skip r"/\*" push comment;
    mode comment {
        skip r"/\*" push comment;
        skip r"\*/" pop;
        skip r"[^*/]+|[*/]";
    }

    fragment LETTER = r"[A-Za-z_[^\x00-\x7F]]";
    fragment NAME = r"(?&LETTER)((?&LETTER)|[0-9$])*";
    fragment UESCAPE = r"\s*(?i:uescape)\s*'[^']'";
    token WORD = r"(?&NAME)";
    token QUOTED = r#""([^"]|"")*""#;
    token UNICODE_QUOTED = r#"[uU]&"([^"]|"")+"(?&UESCAPE)?"#;

    // A string goes on after white space that has a line end in it.
    fragment GAP = r"'[ \t\f]*((--[^\n\r]*)?[\n\r][ \t\v\f]*)+'";
    fragment TEXT = r"'([^']|''|(?&GAP))*'";
    token STRING = r"(?&TEXT)";
    token BITS = r"[bBxX]'([^']|(?&GAP))*'";
    token NATIONAL = r"[nN](?&TEXT)";
    token ESCAPED = r"(?s)[eE]'([^'\\]|\\.|''|(?&GAP))*'";
    token UNICODE = r"[uU]&(?&TEXT)(?&UESCAPE)?";
    token DOLLARS = r"\$((?&LETTER)((?&LETTER)|[0-9])*)?\$" with lexical::dollar_quoted;

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment REAL = r"((?&DIGITS)(\.(?&DIGITS)?)?|\.(?&DIGITS))([eE][+-]?(?&DIGITS))?";
    #[allow(unused)]
    token INTEGER = r"(?&DIGITS)|0[xX](_?[[:xdigit:]])+|0[oO](_?[0-7])+|0[bB](_?[01])+";
    #[allow(unused)]
    token DECIMAL = r"(?&REAL)";
    // A word must not touch a number. On a tie, as for `0x1F` or `1e5`, the tokens above win.
    token BAD_NUMBER = r"(?&REAL)(?&NAME)";
    token PARAMETER = r"\$[0-9]+";

    // The pattern only has to beat the literals where the operator is none of them; the function finds its end.
    // So `=-` and `=/*` start with "=", while `=@`, `%-` and `=/ ` are operators of their own.
    fragment SYMBOL = r"[<>=~!@#%^&|`?]";
    token OPERATOR = r"(?x)
          ( -?[+*] | /\+ | [-/]?(?&SYMBOL) )* ( -?\* | [-/]?(?&SYMBOL) )
        | ( [%^] | != ) ( \+ | -[^-] )
        | ( [-+*/<>=%^] | [<>!]= | <> ) / [^*]" with lexical::operator;
    reserved "*" "%" "^" "<" ">" "=" "<=" ">=" "<>" "!=" "=>";

    token EMPTY_QUOTED = QUOTED when(at) { at.last_token() == "\"\"" };
    token BAD_ESCAPED = ESCAPED when(at) { !lexical::has_good_escapes(at.last_token()) };
    token BAD_UNICODE = UNICODE when(at) { !lexical::has_good_code_points(at.last_token()) };
    token BAD_UNICODE_QUOTED = UNICODE_QUOTED when(at) { !lexical::has_good_code_points(at.last_token()) };

    // After a type or a function, only the next word tells these from the `WITH` of `WITH NO DATA`, or from a name.
    token WITH_SUFFIX = "with"i when(at) { lexical::is_pair(at, "with", &["time", "ordinality"]) };
    token WITHOUT_SUFFIX = "without"i when(at) { lexical::is_pair(at, "without", &["time"]) };
    token FORMAT = WORD when(at) { lexical::is_pair(at, "format", &["json"]) };
    token NULLS = WORD when(at) { lexical::is_pair(at, "nulls", &["first", "last"]) };

    describe WORD "a name";
    describe QUOTED "a name";
    describe UNICODE_QUOTED "a name";
    describe EMPTY_QUOTED "a name";
    describe BAD_UNICODE_QUOTED "a name";
    describe STRING "a string";
    describe BITS "a string";
    describe NATIONAL "a string";
    describe ESCAPED "a string";
    describe UNICODE "a string";
    describe DOLLARS "a string";
    describe BAD_ESCAPED "a string";
    describe BAD_UNICODE "a string";
    describe INTEGER "a number";
    describe DECIMAL "a number";
    describe BAD_NUMBER "a number";
    describe PARAMETER "a parameter";
    describe OPERATOR "an operator";
    describe FORMAT "\"format\"";
    describe NULLS "\"nulls\"";
    describe WITH_SUFFIX "\"with\"";
    describe WITHOUT_SUFFIX "\"without\"";

    identifier: &'input str
        = WORD | QUOTED | UNICODE_QUOTED
        | text:EMPTY_QUOTED .ERROR("a quoted name cannot be empty")
        | text:BAD_UNICODE_QUOTED .ERROR("this name has a bad escape");
    string: &'input str
        = STRING | ESCAPED | UNICODE | DOLLARS
        | text:(BAD_ESCAPED | BAD_UNICODE) .ERROR("this string has a bad escape");
    // Where no other operator can come, the lexer would cut `=~` in two.
    equals = "=" | OPERATOR .ERROR("expected `=`, and a space before any operator after it");
    integer: &'input str = INTEGER | text:BAD_NUMBER .ERROR("malformed number");
    number: &'input str = integer | DECIMAL;
    signed<X>: Expr<'input>
        = "+"? text:X { Expr::Number(text) }
        | "-" text:X  { Expr::Number(text).prefixed(Operator::Symbol("-")) };
}
