//! The compiler of Appendix G of Rucker (1973), under operator precedence as COMCOM ran it.
//!
//! It prints COMPASS or, with `--run`, runs it on the CDC 3300 with the numbers of standard input.
//! Unlike the thesis's, it computes both sides of a relation before it compares them, and its `LT`
//! and `GE` are the right way round.

mod common;

use common::{Failure, Source};
use sentential::{Error, Listing, Span, grammar};
use sentential_cdc3300::{Machine, assemble};
use std::collections::HashMap;
use std::process::ExitCode;

/// What a name stands for, as the assembler has one name space.
#[derive(Clone, PartialEq)]
enum Meaning {
    Variable,
    Label,
    /// A label that has only been jumped to, first from here.
    Wanted(Span),
}

#[derive(Default)]
struct Names(HashMap<String, Meaning>);

impl Names {
    fn mention(&mut self, name: &str, meaning: Meaning) -> Result<String, String> {
        let name = checked(name)?;
        match (self.0.get(&name), &meaning) {
            (Some(Meaning::Label), Meaning::Label) => {
                return Err(format!("the label `{name}` is defined twice"));
            }
            (None, _) | (Some(Meaning::Wanted(_)), Meaning::Label) => {
                self.0.insert(name.clone(), meaning);
            }
            (Some(known), _) if (*known == Meaning::Variable) == (meaning == Meaning::Variable) => {}
            _ => return Err(format!("`{name}` is both a variable and a label")),
        }
        Ok(name)
    }
}

fn checked(name: &str) -> Result<String, String> {
    let upper = name.to_ascii_uppercase();
    if name.len() > 8 || !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        Err(format!("`{name}` is no COMPASS name, which has up to eight letters and digits"))
    } else if ["START", "FIN", "FOUT", "ENDOUT"].contains(&upper.as_str()) {
        Err(format!("the compiled code needs the name `{upper}` for itself"))
    } else {
        Ok(upper)
    }
}

grammar! {
    grammar Comcom(out: &mut Listing, names: &mut Names);
    method operator_precedence;
    output out;
    skip r"\s+";
    token NUMBER = r"[0-9]+(\.[0-9]*)?|\.[0-9]+";

    pub program = body1 "END" .OUT("RTJ ENDOUT" / "SBJP" / "DEF" / "BSS 2" / "END START");
    body1 = beg ".," body;
    beg = "BEGIN" name:.ID
        .OUT("IDENT " { checked(name)? } / "ENTRY START" / "EXT FIN,FOUT,ENDOUT" / .LABEL "START" .OP "NOP 00");
    body = body "$" lstate | lstate;
    lstate = label "." statement | statement;
    label = name:.ID EXEC place(names.mention(name, Meaning::Label)?);
    statement = assign | goto | read | write | ifthenelse;
    nonifst = assign | goto | read | write;

    assign = v:.ID "=" x:expr EXEC assign(names.mention(v, Meaning::Variable)?, x);
    expr: String = x:expr "+" y:term EXEC apply(x, "FAD", y) | x:expr "-" y:term EXEC apply(x, "FSB", y) | term;
    term: String = x:term "*" y:op EXEC apply(x, "FMU", y) | x:term "/" y:op EXEC apply(x, "FDV", y) | op;
    op: String
        = v:.ID { names.mention(v, Meaning::Variable)? }
        | n:NUMBER { format!("=2D{n}{}", if n.contains('.') { "" } else { "." }) }
        | "(" x:expr ")";

    goto = at:.SPAN "GO" "TO" to:.ID .OUT("UJP " { names.mention(to, Meaning::Wanted(at.clone()))? });
    read = "READ" list;
    list = list "," v:.ID EXEC 1 | v:.ID EXEC 1;
    write = "WRITE" wlist;
    wlist = wlist "," v:.ID EXEC 2 | v:.ID EXEC 2;

    // The value of each is the label that its last jump waits for.
    ifthenelse = end:before_else "ELSE" nonifst EXEC place(end) | end:ifthen EXEC place(end);
    before_else: String = otherwise:ifthen EXEC skip(otherwise);
    ifthen: String = otherwise:ifcl "THEN" nonifst;
    ifcl: String
        = x:rest "LT" y:expr EXEC test(y, x, "GE")
        | x:rest "GE" y:expr EXEC test(y, x, "LT")
        | x:rest "EQ" y:expr EXEC test(x, y, "NE")
        | x:rest "NE" y:expr EXEC test(x, y, "EQ");
    rest: String = "IF" x:expr;

    routine 1 {
        out.line("", "RTJ", "FIN");
        out.line("", "STAQ", names.mention(v, Meaning::Variable)?);
    }

    routine 2 {
        out.line("", "LDAQ", names.mention(v, Meaning::Variable)?);
        out.line("", "RTJ", "FOUT");
    }

    routine place(label: String) { out.line(label, "EQU", "*") }

    routine assign(variable: String, value: String) {
        out.line("", "LDAQ", value);
        out.line("", "STAQ", variable);
        out.reset_operands();
    }

    routine apply(left: String, operation: &str, right: String) -> String {
        let result = out.new_temporary();
        out.line("", "LDAQ", left);
        out.line("", operation, right);
        out.line("", "STAQ", &result);
        result
    }

    /// Jumps if `plus - minus` meets `condition`.
    routine test(minus: String, plus: String, condition: &str) -> String {
        let label = out.new_label();
        out.line("", "LDAQ", minus);
        out.line("", "XOA,S", "-0");
        out.line("", "XOQ,S", "-0");
        out.line("", "FAD", plus);
        out.line("", format_args!("AZJ,{condition}"), &label);
        label
    }

    routine skip(otherwise: String) -> String {
        let end = out.new_label();
        out.line("", "UJP", &end);
        out.line(otherwise, "EQU", "*");
        end
    }
}

fn compile(text: &str) -> Result<Listing, Error> {
    let (mut listing, mut names) = (Listing::new(), Names::default());
    Comcom::program(text, &mut listing, &mut names)?;
    let wanted = names.0.into_iter().filter_map(|(name, meaning)| match meaning {
        Meaning::Wanted(span) => Some((span, name)),
        _ => None,
    });
    match wanted.min_by_key(|(span, _)| span.start) {
        Some((span, name)) => Err(Error::at(text, span, format!("the label `{name}` is not defined"))),
        None => Ok(listing),
    }
}

fn main() -> ExitCode {
    common::main("comcom [--run] FILE", |arguments| {
        let mut arguments = arguments.to_vec();
        let runs = common::take_flag(&mut arguments, "--run");
        let [path] = arguments[..] else { return Err(Failure::Usage) };
        let source = Source::read(path)?;
        let listing =
            source.in_capitals(|source| compile(&source.text).map_err(|error| source.blame(&error)))?;
        if !runs {
            return common::print(listing);
        }
        let program = assemble(&listing.to_string())?;
        Ok(Machine::new(&program).run(std::io::stdin().lock(), std::io::stdout().lock())?)
    })
}
