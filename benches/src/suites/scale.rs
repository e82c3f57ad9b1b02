//! What grammars of 300 and 3,000 productions cost to build.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::Suite;
use super::options::Options;
use super::scratch::Scratch;
use crate::measure::process::{Cost, measure};
use crate::measure::{Result, table};
use crate::workloads::sql::Sql;

/// The `scale` suite.
pub const SUITE: Suite = Suite { name: "scale", flags: &["--only"], run };

const SIZES: [usize; 2] = [300, 3_000];
const LIMIT: Duration = Duration::from_secs(600);
/// Enough for one of our own builds to show that it is too slow.
const OWN_LIMIT: Duration = Duration::from_secs(60);

/// Builds the tables as the macro does, without optimisation.
const CONSTRUCT: &str = r#"fn main() {
    let compilation = sentential_constructor::compile(std::fs::read_to_string("sql.txt").unwrap().parse().unwrap());
    let parser = compilation.parser.unwrap();
    std::hint::black_box(sentential_tables::pack::pack(&parser));
    print!("{} productions, {} states", parser.bnf.productions.len() - 1, parser.engine.lr().unwrap().automaton.states.len());
}"#;

fn seconds(cost: Cost) -> String {
    format!("{}{:.2}", if cost.has_ended { "" } else { "over " }, cost.seconds)
}

fn row(name: String, tables: Option<Cost>, builds: &[Cost], program: &Path) -> Vec<String> {
    let is_built = builds.len() == 2 && builds[1].has_ended;
    let peak = builds.first().filter(|debug| debug.has_ended).map(|debug| format!("{:.0}", debug.megabytes));
    let size =
        std::fs::metadata(program).ok().filter(|_| is_built).map(|file| (file.len() / 1000).to_string());
    let [tables, debug, release] =
        [tables, builds.first().copied(), builds.get(1).copied()].map(|cost| cost.map(seconds));
    [Some(name), tables, debug, release, peak, size].map(Option::unwrap_or_default).to_vec()
}

/// Times the debug build and, if that ends, the release build, and checks what the program prints.
fn build(scratch: &Scratch, limit: Duration, answer: &mut Option<String>) -> Result<Vec<Cost>> {
    let mut costs = vec![measure(&mut scratch.command(&["build", "--offline"]), limit)?];
    if costs[0].has_ended {
        costs.push(measure(&mut scratch.command(&["build", "--offline", "--release"]), limit)?);
        let printed = scratch.cargo(&["run", "--offline"])?;
        if *answer.get_or_insert_with(|| printed.clone()) != printed {
            return Err(format!("the parsers disagree: `{}` prints {printed}", scratch.name));
        }
    }
    Ok(costs)
}

fn prepare(scratch: &Scratch) -> Result<()> {
    scratch.cargo(&["build"]).and_then(|_| scratch.cargo(&["build", "--release"])).map(drop)
}

fn run(options: &Options) -> Result<()> {
    println!(
        "scale: SQL-like grammars, with the dependencies built already; times in seconds, one run each\n"
    );
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
    let main = |sql: &Sql, declarations| {
        format!(
            "sentential::grammar! {{\n{}}}\nfn main() {{ print!(\"{{}}\", Sql::script({:?}).unwrap()) }}",
            sql.sentential(declarations),
            sql.sample
        )
    };
    let ours = Scratch::with_sentential("sentential", &main(&Sql::new(SIZES[0]), "emit tables;"))?;
    let dependency = format!(
        "[dependencies]\nsentential-constructor.path = {:?}\nsentential-tables.path = {:?}",
        root.join("macros/constructor"),
        root.join("macros/tables")
    );
    let constructor = Scratch::new("constructor", &dependency, &[("src/main.rs", CONSTRUCT)])?;
    prepare(&ours)?;
    constructor.cargo(&["build"])?;
    let mut cargo = Command::new(env!("CARGO"));
    measure(cargo.args(["build", "--release", "--package", "sentential-cli"]).current_dir(&root), LIMIT)?;

    let header =
        ["grammar and tool", "tables", "debug build", "release build", "peak MB, debug", "kB, release"];
    let (mut rows, mut answers) = (vec![header.map(String::from).to_vec()], [None, None]);
    for (size, answer) in SIZES.into_iter().zip(&mut answers) {
        let sql = Sql::new(size);
        constructor.write("sql.txt", &sql.sentential(""))?;
        println!("{size}: {}", constructor.cargo(&["run", "--offline"])?);
        let tables = measure(
            Command::new(constructor.path("target/debug/scratch")).current_dir(constructor.path("")),
            LIMIT,
        )?;
        for declarations in ["emit code;", "emit tables;", ""]
            .into_iter()
            .filter(|asked| asked.is_empty() || size == SIZES[0])
        {
            ours.write("src/main.rs", &main(&sql, declarations))?;
            let name = format!("{size}, sentential {declarations}");
            rows.push(row(
                name,
                Some(tables),
                &build(&ours, OWN_LIMIT, answer)?,
                &ours.path("target/release/scratch"),
            ));
        }
        let check = measure(
            Command::new(root.join("target/release/sentential")).arg("check").arg(ours.path("src/main.rs")),
            LIMIT,
        )?;
        rows.push(row(format!("{size}, sentential check"), Some(check), &[], Path::new("")));
        ours.write("sql.y", &sql.bison())?;
        let in_scratch = |words: &[&str]| {
            measure(Command::new(words[0]).args(&words[1..]).current_dir(ours.path("")), LIMIT)
        };
        let bison = in_scratch(&["bison", "-o", "sql.c", "sql.y"])?;
        let compile = |level| {
            in_scratch(&["cc", level, "sql.c"]).map(|cc| Cost { seconds: bison.seconds + cc.seconds, ..cc })
        };
        rows.push(row(
            format!("{size}, bison and cc"),
            Some(bison),
            &[compile("-O0")?, compile("-O2")?],
            &ours.path("a.out"),
        ));
    }
    if options.contestants.iter().any(|contestant| contestant.name == "lalrpop") {
        // What follows takes long.
        println!();
        table::print(&rows);
        rows.truncate(1);
        let main = |sql: &Sql| {
            format!(
                "lalrpop_util::lalrpop_mod!(sql);\nfn main() {{ print!(\"{{}}\", sql::RscriptParser::new().parse({:?}).unwrap()) }}",
                sql.sample
            )
        };
        let theirs = Scratch::with_lalrpop("lalrpop", "fn main() {}", "sql", "grammar;\npub S = \"s\";")?;
        prepare(&theirs)?;
        for (size, answer) in SIZES.into_iter().zip(&mut answers) {
            let sql = Sql::new(size);
            theirs
                .write("src/sql.lalrpop", &sql.lalrpop())
                .and_then(|()| theirs.write("src/main.rs", &main(&sql)))?;
            rows.push(row(
                format!("{size}, lalrpop"),
                None,
                &build(&theirs, LIMIT, answer)?,
                &theirs.path("target/release/scratch"),
            ));
        }
    }
    println!();
    table::print(&rows);
    Ok(())
}
