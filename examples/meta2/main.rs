//! A compiler for META II (Schorre, 1964).
//!
//! `meta2 DESCRIPTION` prints the code for a description, and `meta2 DESCRIPTION INPUT` runs that
//! code on an input. With no arguments, it shows that META II's own description is a fixed point.

#[path = "../common/mod.rs"]
mod common;
mod machine;

use common::{Failure, Source};
use sentential::{Listing, grammar};
use std::process::ExitCode;

grammar! {
    /// The rules of `programs/meta2.meta`, one for one.
    grammar Meta(out: &mut Listing);
    method top_down;
    output out;
    skip r"\s+";
    token NAME = "[A-Za-z][A-Za-z0-9]*";
    token QUOTED = r"'[^'\r\n]*'";

    pub program = ".SYNTAX" NAME .OUT("ADR " *) rule* ".END" .OUT("END");
    rule = NAME .LABEL(*) "=" choice ".," .OUT("R");
    choice = sequence ("/" .OUT("BT " *1) sequence)* .LABEL(*1);
    sequence = (test .OUT("BF " *1) | writing) (test .OUT("BE") | writing)* .LABEL(*1);
    test = NAME .OUT("CLL " *)
         | QUOTED .OUT("TST " *)
         | ".ID" .OUT("ID")
         | ".NUMBER" .OUT("NUM")
         | ".STRING" .OUT("SR")
         | ".EMPTY" .OUT("SET")
         | "(" choice ")"
         | "$" .LABEL(*1) test .OUT("BT " *1) .OUT("SET");
    writing = (".OUT" "(" item* ")" | ".LABEL" .OUT("LB") item) .OUT("OUT");
    item = "*1" .OUT("GN1") | "*2" .OUT("GN2") | "*" .OUT("CI") | QUOTED .OUT("CL " *);
}

fn compile(description: &Source) -> Result<Listing, Failure> {
    let mut code = Listing::new();
    Meta::program(&description.text, &mut code).map_err(|error| description.blame(&error))?;
    machine::labels(&code).map_err(|fault| Failure::new(format_args!("{}: {fault}", description.name)))?;
    Ok(code)
}

fn fixed_point() -> Result<(), Failure> {
    let own =
        Source { name: "meta2.meta".to_owned(), text: include_str!("../programs/meta2.meta").to_owned() };
    let code = compile(&own)?;
    if machine::run(&code, &own)?.to_string() != code.to_string() {
        return Err(Failure::new("the compiled compiler gives other code for its own description"));
    }
    let lines = code.lines().len();
    common::print(format_args!(
        "{code}\nRun on its own description, this code writes the same {lines} lines: a fixed point.\n"
    ))
}

fn main() -> ExitCode {
    common::main("meta2 [DESCRIPTION [INPUT]]", |arguments| match arguments {
        [] => fixed_point(),
        [description] => common::print(Source::read(description)?.in_capitals(compile)?),
        [description, input] => {
            let code = Source::read(description)?.in_capitals(compile)?;
            common::print(Source::read(input)?.in_capitals(|input| machine::run(&code, input))?)
        }
        _ => Err(Failure::Usage),
    })
}
