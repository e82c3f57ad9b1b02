//! The language of Appendix I of Kadwa (1969), translated to Polish code by a top-down grammar.
//!
//! `kadwa examples/programs/square-root.kadwa` prints the code that his deck gives. With `--run` and
//! `A=2` it runs the code, and prints the variables. His deck takes a bad statement for the end of
//! the program; here it is an error.

mod common;

use common::{Failure, Source};
use sentential::grammar;
use sentential_polish::{Machine, assemble};
use std::process::ExitCode;

#[derive(Default)]
struct Code {
    /// The code of each declaration and statement, and where its source starts.
    parts: Vec<(usize, String)>,
    current: String,
    variables: Vec<String>,
}

impl Code {
    fn put(&mut self, items: &[&str]) {
        self.current.extend(items.iter().flat_map(|item| [item, ","]));
    }

    fn end_part(&mut self, start: usize) {
        self.parts.push((start, std::mem::take(&mut self.current)));
    }

    /// The whole program. Given the source, it puts each part on its source's line, so that the
    /// assembler and the simulator name that line in their errors.
    fn text(&self, source: Option<&str>) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (start, part) in &self.parts {
            text.extend(source.map_or("", |source| &source[done..*start]).matches(['\r', '\n']));
            text += part;
            done = *start;
        }
        text + "*HLT,*END.\n"
    }
}

grammar! {
    grammar Kadwa(code: &mut Code);
    method top_down;
    // Blanks mean nothing, even inside a name, and no word is reserved: so a token is one character.
    skip r"\s+";
    token LETTER = "[A-Za-z]";
    token DIGIT = "[0-9]";

    pub program = (declaration "$")+ (statement "$")+ "."?;
    declaration = "(" list1<variable, ","> ")" at:.SPAN { code.end_part(at.start) };
    variable = v:name { code.put(&["*VAR", &v]); code.variables.push(v) };

    statement = label* action at:.SPAN { code.end_part(at.start) };
    label = l:name "." { code.put(&["*LAB", &l]) };
    action
        = "I"i "F"i expression "=" jump:condition "," l:go_to { code.put(&[&l, jump]) }
        // `GOTOX = 1` is an assignment.
        | l:go_to !"=" { code.put(&[&l, "*TRA"]) }
        | destination "=" expression { code.put(&["*STO"]) };
    destination = v:name { code.put(&[&v]) };
    go_to: String = "G"i "O"i "T"i "O"i l:name;
    condition: &'static str = "0" { "*TZE" } | "+" { "*TPL" } | "-" { "*TMI" };

    // A leading minus covers the whole expression.
    expression = term more_terms* | "+" expression | "-" expression { code.put(&["*NEG"]) };
    more_terms = "+" term { code.put(&["*ADD"]) } | "-" term { code.put(&["*SUB"]) };
    term = factor more_factors*;
    more_factors = "*" factor { code.put(&["*MUL"]) } | "/" factor { code.put(&["*DIV"]) };
    factor = primary power*;
    power = "*" "*" primary { code.put(&["*EXP"]) };
    primary
        = v:name { code.put(&[&v, "*CLA"]) }
        | n:number { code.put(&[&n]) }
        | "(" expression ")"
        | "/" expression "/" { code.put(&["*ABS"]) };

    name: String = first:LETTER rest:(LETTER | DIGIT)* { (first.to_owned() + &rest.concat()).to_uppercase() };
    number: String = whole:integer part:fraction? { whole + &part.unwrap_or_default() } | fraction;
    fraction: String = "." digits:integer { format!(".{digits}") };
    integer: String = digits:DIGIT+ { digits.concat() };
}

fn run(source: &Source, code: &Code, settings: &[&str]) -> Result<(), Failure> {
    let blame = |error: &dyn std::error::Error| format!("error: {}: {error}\n", source.name);
    let program = assemble(&code.text(Some(&source.text)))
        .map_err(|errors| Failure::Message(errors.errors().iter().map(|error| blame(error)).collect()))?;
    let mut machine = Machine::new(&program);
    for setting in settings {
        let (name, value) = setting.split_once('=').ok_or(Failure::Usage)?;
        let value = value.parse().ok().filter(|value: &f64| value.is_finite()).ok_or(Failure::Usage)?;
        machine.set(&name.to_uppercase(), value)?;
    }
    machine.run(std::io::empty(), std::io::sink()).map_err(|error| Failure::Message(blame(&error)))?;
    code.variables
        .iter()
        .try_for_each(|name| common::print(format_args!("{name} = {}\n", machine.get(name)?)))
}

fn main() -> ExitCode {
    common::main("kadwa FILE | kadwa --run FILE [NAME=NUMBER]...", |arguments| {
        let mut arguments = arguments.to_vec();
        let runs = common::take_flag(&mut arguments, "--run");
        let (path, settings) = arguments.split_first().ok_or(Failure::Usage)?;
        if !runs && !settings.is_empty() {
            return Err(Failure::Usage);
        }
        let (source, mut code) = (Source::read(path)?, Code::default());
        Kadwa::program(&source.text, &mut code).map_err(|error| source.blame(&error))?;
        if runs { run(&source, &code, settings) } else { common::print(code.text(None)) }
    })
}
