//! SQL-like grammars of any size, written for three generators.
//!
//! As in real SQL, most keywords are unreserved and can be names, so that a state before a name has
//! hundreds of shifts. A sixth of the productions are about keywords, and each has an action.

/// A symbol.
#[derive(Clone)]
enum Symbol {
    Keyword(String),
    Sign(&'static str),
    /// `NAME` or `NUMBER`.
    Token(&'static str),
    Rule(String),
}

/// A grammar whose first rule is the start.
pub struct Sql {
    keywords: Vec<String>,
    rules: Vec<(String, Vec<Vec<Symbol>>)>,
    /// A sentence.
    pub sample: String,
}

const SIGNS: [&str; 12] = ["(", ")", ",", ";", ".", "=", "<", ">", "+", "-", "*", "/"];
const RESERVED: [&str; 10] = ["select", "from", "where", "order", "by", "and", "or", "not", "null", "with"];
const CORE: [(&str, &str); 14] = [
    ("script", "statement ; | script statement ;"),
    (
        "query",
        "select exprs | select exprs from names | select exprs from names where expr | query order by path",
    ),
    ("names", "path | names , path"),
    ("path", "name | path . name"),
    ("exprs", "expr | exprs , expr"),
    ("expr", "conjunction | expr or conjunction"),
    ("conjunction", "negation | conjunction and negation"),
    ("negation", "comparison | not negation"),
    ("comparison", "sum | sum = sum | sum < sum | sum > sum"),
    ("sum", "product | sum + product | sum - product"),
    ("product", "factor | product * factor | product / factor"),
    ("factor", "atom | - factor"),
    ("atom", "NUMBER | null | path | path ( exprs ) | ( expr ) | ( query )"),
    ("name", "NAME | unreserved"),
];
/// The productions of one kind of statement.
const FAMILY: usize = 9;

/// A pronounceable word for each number.
fn word(number: usize) -> String {
    const SYLLABLES: [&str; 16] = [
        "ta", "ble", "in", "dex", "co", "lum", "vi", "ew", "gra", "nt", "se", "qu", "ro", "le", "tri", "ger",
    ];
    let mixed = number * 2731 % 4096;
    [mixed % 16, mixed / 16 % 16, mixed / 256].map(|at| SYLLABLES[at]).concat()
}

impl Sql {
    /// A grammar of about this many productions.
    pub fn new(productions: usize) -> Self {
        let mut keywords: Vec<String> = RESERVED.map(str::to_owned).to_vec();
        keywords.extend((0..productions / 6 - RESERVED.len()).map(word));
        let (reserved, unreserved) =
            keywords[RESERVED.len()..].split_at((keywords.len() - RESERVED.len()) * 2 / 5);
        let mut written: Vec<(String, String)> =
            CORE.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect();
        written.push(("unreserved".to_owned(), unreserved.join(" | ")));
        let fixed = written.iter().map(|rule| rule.1.split('|').count()).sum::<usize>() + 1;
        let (families, verbs) = ((productions - fixed) / FAMILY, reserved.len() / 4);
        let opening = |at: usize| format!("{} {}", reserved[at % verbs], reserved[verbs + at / verbs]);
        for at in 0..families {
            let [a, b, c, d] = [0, 1, 2, 3].map(|next| &reserved[(at * 5 + next) % reserved.len()]);
            let opening = opening(at);
            written.push((
                format!("statement{at}"),
                format!("{opening} path | {opening} path with options{at}"),
            ));
            written.push((format!("options{at}"), format!("option{at} | options{at} , option{at}")));
            written.push((format!("option{at}"), format!("{a} | {b} name | {c} expr | {d} ( names )")));
        }
        written.push((
            "statement".to_owned(),
            (0..families).map(|at| format!("statement{at} | ")).collect::<String>() + "query",
        ));
        let sample = format!(
            "SELECT a + 1, {} FROM t WHERE NOT b < 2; {} x.y WITH {};",
            unreserved[0],
            opening(0).to_uppercase(),
            reserved[0]
        );
        let symbol =
            |word: &str| match SIGNS.into_iter().chain(["NAME", "NUMBER"]).find(|known| *known == word) {
                Some(token) if token.len() > 1 => Symbol::Token(token),
                Some(sign) => Symbol::Sign(sign),
                None if keywords.iter().any(|keyword| keyword == word) => Symbol::Keyword(word.to_owned()),
                None => Symbol::Rule(word.to_owned()),
            };
        let alternatives = |text: &str| {
            text.split('|').map(|right| right.split_whitespace().map(symbol).collect()).collect()
        };
        let rules = written.iter().map(|(name, text)| (name.clone(), alternatives(text))).collect();
        Self { keywords, rules, sample }
    }

    /// All rules. `symbol` is given its position, and `action` those of the rules in its alternative.
    fn write(
        &self,
        head: impl Fn(&str) -> String,
        between: &str,
        tail: &str,
        symbol: impl Fn(usize, &Symbol) -> String,
        action: impl Fn(Vec<usize>, usize) -> String,
    ) -> String {
        let mut number = 0;
        let mut alternative = |right: &Vec<Symbol>| {
            let symbols: String =
                right.iter().enumerate().map(|(at, one)| symbol(at + 1, one) + " ").collect();
            number += 1;
            symbols
                + &action(
                    (1..=right.len()).filter(|at| matches!(right[at - 1], Symbol::Rule(_))).collect(),
                    number,
                )
        };
        self.rules
            .iter()
            .map(|(name, all)| {
                head(name) + &all.iter().map(&mut alternative).collect::<Vec<_>>().join(between) + tail
            })
            .collect()
    }

    /// The inside of a `grammar!`, with `declarations` added.
    pub fn sentential(&self, declarations: &str) -> String {
        let symbol = |at, symbol: &Symbol| match symbol {
            Symbol::Keyword(word) => format!("{word:?}i"),
            Symbol::Sign(sign) => format!("{sign:?}"),
            Symbol::Token(name) => (*name).to_owned(),
            Symbol::Rule(name) => format!("v{at}:{name}"),
        };
        let head = |name: &str| format!("{}{name}: u64\n    = ", if name == "script" { "pub " } else { "" });
        let rules = self.write(head, "\n    | ", ";\n", symbol, |values, number| {
            format!("{{ {} }}", sum("v", &values, number))
        });
        format!(
            "grammar Sql;\n{declarations}\nskip r\"\\s+\";\ntoken NAME = \"[A-Za-z_][A-Za-z0-9_]*\";\ntoken NUMBER = \"[0-9]+\";\n{rules}"
        )
    }

    /// A file for lalrpop.
    pub fn lalrpop(&self) -> String {
        let symbol = |at, symbol: &Symbol| match symbol {
            Symbol::Keyword(word) => format!("{word:?}"),
            Symbol::Sign(sign) => format!("{sign:?}"),
            Symbol::Token(name) => (*name).to_owned(),
            Symbol::Rule(name) => format!("<v{at}:R{name}>"),
        };
        let head =
            |name: &str| format!("{}R{name}: u64 = {{\n    ", if name == "script" { "pub " } else { "" });
        let rules = self.write(head, ",\n    ", "\n};\n", symbol, |values, number| {
            format!("=> {}", sum("v", &values, number))
        });
        let keywords: String =
            self.keywords.iter().map(|word| format!("r\"(?i){word}\" => {word:?},\n")).collect();
        format!(
            "grammar;\nmatch {{\n{keywords}}} else {{ r\"[A-Za-z_][A-Za-z0-9_]*\" => NAME, r\"[0-9]+\" => NUMBER, _ }}\n{rules}"
        )
    }

    /// A file for Bison, which has no lexer to build.
    pub fn bison(&self) -> String {
        let symbol = |_, symbol: &Symbol| match symbol {
            Symbol::Keyword(word) => format!("K_{word}"),
            Symbol::Sign(sign) => format!("'{sign}'"),
            Symbol::Token(name) => (*name).to_owned(),
            Symbol::Rule(name) => name.clone(),
        };
        let rules = self.write(
            |name| format!("{name}\n    : "),
            "\n    | ",
            ";\n",
            symbol,
            |values, number| format!("{{ $$ = {}; }}", sum("$", &values, number)),
        );
        let keywords: String = self.keywords.iter().map(|word| format!("%token K_{word}\n")).collect();
        let stubs = "%{\n#include <stdio.h>\nint yylex(void) { return getchar(); }\nvoid yyerror(const char *message) {}\n%}";
        format!(
            "{stubs}\n%expect 0\n%token NAME NUMBER\n{keywords}%%\n{rules}%%\nint main(void) {{ return yyparse(); }}\n"
        )
    }
}

fn sum(prefix: &str, values: &[usize], number: usize) -> String {
    values.iter().map(|at| format!("{prefix}{at} + ")).collect::<String>() + &number.to_string()
}
