//! Three languages, each under several methods. A value spells out what was parsed.

use sentential::Error;
use sentential_reference::harness::subject::Subject;
use std::cell::Cell;

/// A grammar's plain function.
pub type Plain = fn(&str) -> Result<String, Error>;

/// A language with its parsers.
pub struct Language {
    pub parsers: Vec<(Subject, Plain)>,
    /// Good texts.
    pub samples: &'static [&'static str],
    /// Its tokens, and parts of them.
    pub pieces: &'static [&'static str],
}

thread_local! {
    /// How many bytes `fenced` has read.
    pub static READ: Cell<usize> = const { Cell::new(0) };
}

/// The length of a text between two equal runs of `~`.
pub fn fenced(text: &str) -> Option<usize> {
    let fence = text.len() - text.trim_start_matches('~').len();
    let length = text[fence..].find(&text[..fence]).map(|inside| inside + 2 * fence);
    READ.set(READ.get() + length.unwrap_or(text.len()));
    length
}

macro_rules! parser {
    ($kind:ident, [$($method:tt)*], $($body:tt)*) => {{
        sentential::grammar! { grammar G; method $($method)*; $($body)* }
        (Subject::$kind(G::METHOD, G::file_parser), (|text| G::file(text)) as Plain)
    }};
}

macro_rules! blocks {
    ($kind:ident, $method:tt, [$($alternatives:tt)*] $($rules:tt)*) => {
        parser! { $kind, $method,
            skip r"\s+";
            skip r"#[^\r\n]*";
            pub file: String = all:list1<item, ";"> { all.join(";") };
            item: String
                = name:.ID "=" v:value { format!("{name}={v}") }
                | "{" all:list1<item, ";"> "}" { format!("{{{}}}", all.join(";")) }
                | "goto" name:.ID .ERROR("no jumps") { format!("goto {name}") }
                | "pass" .WARN("does nothing") { "pass".to_owned() }
                $($alternatives)*
                | lost:.RECOVER { format!("<{lost:?}>") };
            value: String
                = n:.INTEGER { n.parse::<u8>()?.to_string() }
                | s:.STRING at:.SPAN { format!("{s}@{at:?}") }
                | "(" v:value ")" { format!("({v})") }
                | "(" lost:.RECOVER ")" { format!("(<{lost:?}>)") };
            $($rules)*
        }
    };
}

/// Nested statements, with `.RECOVER` at two levels, `.ERROR`, `.WARN` and an action that can fail.
pub fn blocks() -> Language {
    Language {
        parsers: vec![
            blocks!(bottom_up, [lr], []),
            blocks!(bottom_up, [lr(2)], [| this ":" "!" { String::new() } | that ":" "%" { String::new() }]
                this = "@"; that = "@";),
            blocks!(bottom_up, [operator_precedence], []),
            blocks!(bottom_up, [mixed_strategy], []),
            blocks!(top_down, [top_down], []),
        ],
        samples: &[
            "x = 1; y = (2)",
            "\u{feff}{ é = \"日本\\\"\";\r\n  pass; { z = ((3)) } }; # end\rw = 255\n",
            "{{x=1};{y=\"\";pass}}",
        ],
        pieces: &[
            "x", "=", ";", "{", "}", "(", ")", "1", "256", "goto x", "pass", "\"", "#", "@", "@:!;", "@:%",
        ],
    }
}

macro_rules! lines {
    ($kind:ident, $method:tt) => {
        parser! { $kind, $method,
            skip r"[ \t]+";
            skip r"\\\r?\n";
            token RAW = "~+" with fenced;
            soft "show" as .ID;
            pub file: String = all:line+ { all.concat() };
            line: String
                = "show" v:value .EOL { format!("show {v}|") }
                | name:.ID "=" v:value .EOL { format!("{name}={v}|") }
                | name:.ID "==" value .EOL .ERROR("one `=` will do") { name.to_owned() }
                | .EOL { "|".to_owned() }
                | lost:.RECOVER .EOL { format!("<{lost:?}>|") };
            value: String = t:.ID { t.to_owned() } | t:RAW { t.to_owned() } | t:.NUMBER { t.to_owned() };
        }
    };
}

/// Lines, with a soft keyword and a token that a function ends. It runs on coded states.
pub fn lines() -> Language {
    Language {
        parsers: vec![lines!(bottom_up, [lr]), lines!(bottom_up, [lr(2)]), lines!(top_down, [top_down])],
        samples: &[
            "show show\r\nshow = 1.5\r\rx = ~~a ~ é\n~~",
            "\u{feff}x = \\\r\n y\n\nshow ~z~\n  ",
            "x = 1\\\n",
        ],
        pieces: &["show", "x", "=", "==", "~", "~~", "1", "1.", "\\", "\\\n", "x == 1"],
    }
}

macro_rules! templates {
    ($kind:ident, $method:tt) => {
        parser! { $kind, $method,
            skip r"\s+";
            skip "~+" with fenced;
            skip r"/\*" push comment;
            "`" push text;
            "}" pop;
            mode comment {
                skip r"/\*" push comment;
                skip r"\*/" pop;
                skip r"[^*/]+|[*/]";
            }
            mode text {
                token TEXT = r"[^`$']+";
                "${" push main;
                "'" pop;
            }
            pub file: String = all:list1<value, ","> { all.join(",") };
            value: String = n:.INTEGER { n.to_owned() } | "`" parts:part* "'" { format!("[{}]", parts.concat()) };
            part: String = t:TEXT { t.to_owned() } | "${" v:value "}" { format!("({v})") };
        }
    };
}

/// Strings with values inside, and nested comments. It has modes, and no `.RECOVER`.
pub fn templates() -> Language {
    Language {
        parsers: vec![
            templates!(bottom_up, [lr]),
            templates!(bottom_up, [mixed_strategy]),
            templates!(top_down, [top_down]),
        ],
        samples: &["`a ${ /* x /* é */ */ `b\r\n${1}' } c', 2", "\u{feff}1 ~~ ~ ~~, /**/ `'\r, 3 /* end */"],
        pieces: &["`", "'", "${", "$", "}", "/*", "*/", "/", "~", "~~", "1", ","],
    }
}

impl Language {
    /// Its parsers, without their plain functions.
    pub fn subjects(self) -> impl Iterator<Item = Subject> {
        self.parsers.into_iter().map(|parser| parser.0)
    }
}

macro_rules! scripts {
    ($($emit:tt)*) => {{
        let (subject, plain) = parser! { bottom_up, [lr],
            $($emit)*
            lexer contextual;
            reserved "let";
            skip r"[ \t]+";
            skip r"\r\n|[\r\n]";
            skip r"#[^\r\n]*";
            token REGEX = r"/[^/\n]+/";
            token RAW = "~+" with fenced;
            token TYPE = .ID when(at) { at.last_token().starts_with(char::is_uppercase) };
            "`" push text;
            mode text { token TEXT = "[^`]+"; "`" pop; }
            left ">>" "/";
            pub file: String = all:stmt* { all.concat() };
            stmt: String
                = "let" name:.ID t:(":" t:ty)? "=" e:expr .EOL { format!("{name}:{t:?}={e}|") }
                | "if" e:expr ":" .EOL .INDENT all:stmt+ .DEDENT { format!("{e}[{}]", all.concat()) }
                | "even" n:.INTEGER .CONTROL(_at) { n.ends_with(['0', '2']) } .EOL { format!("{n}|") }
                | lost:.RECOVER .EOL { format!("<{lost:?}>|") };
            ty: String = t:TYPE { t.to_owned() } | t:TYPE "<" a:ty ">" { format!("{t}<{a}>") };
            expr: String
                = a:expr op:(o:">>" | o:"/") b:expr { format!("({a}{op}{b})") }
                | t:(t:.ID | t:REGEX | t:RAW) { t.to_owned() }
                | "`" t:TEXT "`" { t.to_owned() }
                | "(" e:expr ")";
        };
        (Subject { needs_parser: true, ..subject }, plain)
    }};
}

/// A contextual lexer with a mode, a function, a guard, a control phrase and layout, all at once.
pub fn scripts() -> Language {
    Language {
        parsers: vec![scripts!(), scripts!(emit tables;)],
        samples: &[
            "let if: A<B<C>> = a >> /x #/ / (b\n)\r\nif `é\n`: # c\n  even 2\n\n  if ~a~:\n  \tlet a = b\nlet b = c",
            "\u{feff}if a:\r  even 10\r",
        ],
        pieces: &[
            "let", "if", "even 1", ":", "=", ">", "<", "/", "A", "a", "(", ")", "`", "~", "\n ", "\n", "#",
        ],
    }
}

macro_rules! generics {
    ($($emit:tt)*) => {{
        let (subject, plain) = parser! { bottom_up, [lr],
            $($emit)*
            lexer contextual;
            skip r"[ \t]+";
            skip r"/\*([^*]|\*+[^*/])*\*+/";
            skip r"\n";
            token REST = r"[^\n]+";
            pub file: String = all:line* { all.concat() };
            line: String
                = "type" t:ty .EOL { format!("{t}|") }
                | "show" a:.INTEGER op:(o:">>" | o:">" | o:"/") b:.STRING .EOL { format!("{a}{op}{b}|") }
                | "note" t:REST .EOL { format!("{t}|") };
            ty: String = t:.ID { t.to_owned() } | t:.ID "<" a:list1<ty, ","> ">" { format!("{t}<{}>", a.join(",")) };
        };
        (Subject { needs_parser: true, ..subject }, plain)
    }};
}

/// A contextual lexer with no `.RECOVER`, so that it is mended by repairs.
pub fn generics() -> Language {
    Language {
        parsers: vec![generics!(), generics!(emit tables;)],
        samples: &["type type<a,\nb<é>>\nshow 1 >> \"a\" /* c */\n\nnote type >>", "show 12/\"\"\ntype show"],
        pieces: &["type", "show", "note", "<", ">", ",", "/*", "*/", "\"", "1", "a", "\n"],
    }
}
