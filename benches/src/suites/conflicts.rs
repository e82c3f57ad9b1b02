//! How long a conflict in a big grammar takes to explain, beside a build of the grammar without it.

use std::num::NonZeroUsize;

use super::Suite;
use super::options::Options;
use super::scratch::Scratch;
use crate::measure::{Result, table, timing};

/// The `conflicts` suite.
pub const SUITE: Suite = Suite { name: "conflicts", flags: &["--rounds"], run };

const ROUNDS: NonZeroUsize = NonZeroUsize::new(5).unwrap();
const PRODUCTIONS: usize = 300;
/// The operators of each level, weakest first.
const LEVELS: [&str; 15] =
    ["??", "||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "..", "<< >>", "++", "+ -", "* / %", "**"];

fn run(options: &Options) -> Result<()> {
    let rounds = options.rounds.unwrap_or(ROUNDS);
    println!(
        "conflicts: {} operator levels and {PRODUCTIONS} productions, median of {rounds}\n",
        LEVELS.len()
    );
    let scratch = Scratch::with_sentential("conflicts", &program(false))?;
    // This also builds the dependencies.
    scratch.cargo(&["run"])?;
    let seconds = timing::medians(&[false, true], rounds, |&is_ambiguous| {
        scratch.write("src/main.rs", &program(is_ambiguous))?;
        scratch.cargo(&["clean", "--offline", "--package", "scratch"])?;
        timing::time(|| match scratch.cargo(&["build", "--offline"]) {
            Ok(_) if is_ambiguous => Err("the ambiguous grammar was accepted".to_owned()),
            Err(log) if is_ambiguous && log.contains("error: conflict") => Ok(()),
            outcome => outcome.map(drop),
        })
    })?;

    let mut rows = vec![["grammar", "seconds", "time / unambiguous"].map(String::from).to_vec()];
    for (name, time) in ["unambiguous", "ambiguous"].into_iter().zip(&seconds) {
        rows.push(vec![name.to_owned(), format!("{time:.2}"), format!("{:.2}", time / seconds[0])]);
    }
    table::print(&rows);
    Ok(())
}

/// Each rule's name with its alternatives. Their values count the names and numbers in a text.
fn rules() -> Vec<(String, Vec<String>)> {
    let rule = |name: &str, alternatives: &[&str]| {
        (name.to_owned(), alternatives.iter().map(|&text| text.to_owned()).collect::<Vec<_>>())
    };
    let mut rules = vec![
        rule("program", &["statement", "a:program b:statement { a + b }"]),
        rule("arguments", &["e0", r#"a:arguments "," b:e0 { a + b }"#]),
        rule(
            &format!("e{}", LEVELS.len()),
            &[".ID { 1 }", ".INTEGER { 1 }", r#""(" a:e0 ")""#, r#".ID "(" a:arguments ")" { a + 1 }"#],
        ),
    ];
    for (level, operators) in LEVELS.iter().enumerate() {
        let next = format!("e{}", level + 1);
        let binary =
            operators.split(' ').map(|operator| format!("a:e{level} {operator:?} b:{next} {{ a + b }}"));
        rules.push((format!("e{level}"), binary.chain([next.clone()]).collect()));
    }
    let (name, mut statements) = rule(
        "statement",
        &[
            r#""if" a:e0 "then" b:statement { a + b }"#,
            r#""if" a:e0 "then" b:statement "else" c:statement { a + b + c }"#,
            r#""{" a:program "}""#,
            r#".ID "=" a:e0 ";" { a + 1 }"#,
        ],
    );
    let shapes = [
        r#"a:e0 ";""#,
        r#".ID "(" a:arguments ")" ";" { a + 1 }"#,
        r#"a:e0 "{" b:program "}" { a + b }"#,
        r#"a:e0 "to" b:e0 ";" { a + b }"#,
    ];
    let written = statements.len() + rules.iter().map(|(_, alternatives)| alternatives.len()).sum::<usize>();
    statements.extend((written..PRODUCTIONS).map(|at| format!("\"word{at}\" {}", shapes[at % shapes.len()])));
    rules.push((name, statements));
    rules
}

fn program(is_ambiguous: bool) -> String {
    let precedence = if is_ambiguous { "" } else { r#"right "then" "else";"# };
    let write = |(name, alternatives): (String, Vec<String>)| {
        let visibility = if name == "program" { "pub " } else { "" };
        format!("    {visibility}{name}: u32\n        = {};\n", alternatives.join("\n        | "))
    };
    let rules: String = rules().into_iter().map(write).collect();
    format!(
        r#"sentential::grammar! {{
    grammar Language;
    skip r"\s+";
    {precedence}
{rules}}}

fn main() {{
    assert_eq!(Language::program("if a then if b < 2 then c = f(1); else d = 3 ** 4;").unwrap(), 9);
}}
"#
    )
}
