//! `sentential parse`: the runtime's engines on tables that are built here and now.

use crate::failure::{Failure, Outcome, print, warn};
use crate::input::blocks::Chosen;
use crate::input::diagnostics;
use crate::input::source::Source;
use sentential::__private::{Actions, Cause, Engine, Hook, Reads, Reduction, Tables, parser};
use sentential::{Control, Error, Input, NodeKind, Tree};
use sentential_tables::pack;
use std::fmt::{self, Write};
use std::io::Read;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicBool, Ordering};

/// The arguments.
#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    chosen: Chosen,
    /// The file to parse
    input: String,
    /// The `pub` rule to start from; the first when absent
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    /// Shows each step, on standard error
    #[arg(long)]
    trace: bool,
    /// Prints the tree and the errors as JSON
    #[arg(long)]
    json: bool,
}

/// No actions, for this kind of input and the engine of this number.
struct Idle<I: ?Sized, const ENGINE: usize>(PhantomData<I>);

impl<I: Input + ?Sized, const ENGINE: usize> Reads for Idle<I, ENGINE> {
    type Input = I;
}

impl<'input, I: Input + ?Sized, const ENGINE: usize> Actions<'input> for Idle<I, ENGINE> {
    const ENGINE: Engine = Engine::ALL[ENGINE];
    type Borrowed = ();

    fn reduce(&mut self, (): &mut (), _: u16, _: &Reduction<'_, 'input>) -> Result<(), Cause> {
        Ok(())
    }

    fn guard(&mut self, _: u16, _: &mut Control<'input, I>) -> bool {
        IS_GUARDED.store(true, Ordering::Relaxed);
        false
    }

    fn control(
        &mut self,
        _: u16,
        _: &Reduction<'_, 'input>,
        _: &mut Control<'input, I>,
    ) -> Result<bool, Cause> {
        Err("a control phrase comes next, and only compiled code can run that".into())
    }
}

/// Whether the lexer has called for a `with` function.
static IS_HOOKED: AtomicBool = AtomicBool::new(false);
/// Whether it has asked a guard.
static IS_GUARDED: AtomicBool = AtomicBool::new(false);

fn tree<'t, I: Input + ?Sized, const ENGINE: usize>(
    tables: &'static Tables,
    entry: usize,
    text: &'t I,
    traces: bool,
) -> Tree<'t, I> {
    let parser = parser(tables, entry as u16, Idle::<I, ENGINE>(PhantomData), |_| Some(()));
    if traces { parser.trace(|step| warn(step)).tree(text) } else { parser.tree(text) }
}

/// Stands for each `with` function.
fn refuse<I: ?Sized>(_: &I) -> Option<usize> {
    IS_HOOKED.store(true, Ordering::Relaxed);
    None
}

/// Parses the input, and prints what came of it.
pub fn run(options: &Options) -> Outcome {
    if options.chosen.file == "-" && options.input == "-" {
        return Err(Failure::Call("only one of the two files can be standard input".to_owned()));
    }
    let (source, block) = options.chosen.one()?;
    let built = diagnostics::compile(&source, &block).parser.ok_or(Failure::Shown)?;
    if !built.grammar.external.is_empty() {
        let message =
            format!("`{}` has `extern` tokens, and only compiled code can run their lexer", block.name);
        return Err(Failure::Fault(message));
    }
    let entries: Vec<&str> =
        built.grammar.entries.iter().map(|&rule| built.grammar.rules[rule].name.as_str()).collect();
    let entry = options.rule.as_ref().map_or(Ok(0), |rule| {
        let missing =
            || Failure::Call(format!("`{rule}` is no `pub` rule; those are `{}`", entries.join("`, `")));
        entries.iter().position(|entry| entry == rule).ok_or_else(missing)
    })?;
    let hook: Hook = if built.grammar.is_bytes { Hook::Bytes(refuse) } else { Hook::Text(refuse) };
    let tables = Box::leak(Box::new(Tables::read(
        pack::pack(&built).leak(),
        vec![hook; built.grammar.hooks.len()].leak(),
    )));
    let parse = (&*tables, pack::engine(&built), entry);
    if !built.grammar.is_bytes {
        let input = Source::read(&options.input)?;
        return show(options, parse, &input.name, input.text.as_str(), &|errors| input.show(errors));
    }
    let (name, mut bytes) = (if options.input == "-" { "<stdin>" } else { &options.input }, Vec::new());
    let read = match options.input.as_str() {
        "-" => std::io::stdin().read_to_end(&mut bytes),
        path => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
    };
    read.map_err(|error| Failure::Call(format!("cannot read {name}: {error}")))?;
    let blame =
        |error: &Error| warn(format_args!("error: {name}, byte {}: {}", error.span().start, error.message()));
    show(options, parse, name, bytes.as_slice(), &|errors| errors.iter().for_each(blame))
}

/// Parses `input` with these tables, engine and entry point. `blame` shows errors.
fn show<I: Input + ?Sized>(
    options: &Options,
    (tables, engine, entry): (&'static Tables, Engine, usize),
    name: &str,
    input: &I,
    blame: &dyn Fn(&[Error]),
) -> Outcome {
    let engines = [tree::<I, 1>, tree::<I, 1>, tree::<I, 1>, tree::<I, 3>, tree::<I, 4>];
    let tree = engines[engine as usize](tables, entry, input, options.trace);
    if IS_HOOKED.load(Ordering::Relaxed) {
        return Err(Failure::Fault(format!(
            "{name} has a token that a `with` function ends, and only compiled code can run that"
        )));
    }
    if IS_GUARDED.load(Ordering::Relaxed) {
        return Err(Failure::Fault(format!(
            "{name} has a token that a guard is asked of, and only compiled code can run that"
        )));
    }
    if options.json {
        print(Json(&tree))?;
    } else {
        [tree.warnings(), tree.errors()].into_iter().for_each(blame);
        if tree.has_more_errors() {
            warn(format_args!("error: stopped after {} errors; {name} has more", tree.errors().len()));
        }
        tree.errors().is_empty().then(|| print(format_args!("{tree:?}"))).transpose()?;
    }
    if tree.errors().is_empty() { Ok(()) } else { Err(Failure::Shown) }
}

/// A text as a JSON string.
struct Quoted<'q>(&'q str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '\n' => f.write_str("\\n"),
            _ if c.is_control() => write!(f, "\\u{:04x}", u32::from(c)),
            _ => f.write_char(c),
        })?;
        f.write_char('"')
    }
}

struct Json<'j, I: ?Sized>(&'j Tree<'j, I>);

fn write_errors(f: &mut fmt::Formatter<'_>, key: &str, errors: &[Error]) -> fmt::Result {
    write!(f, r#","{key}":["#)?;
    for (at, error) in errors.iter().enumerate() {
        let (comma, span, message) =
            (if at > 0 { "," } else { "" }, error.span(), error.message().to_string());
        write!(
            f,
            r#"{comma}{{"line":{},"column":{},"start":{},"end":{},"#,
            error.line(),
            error.column(),
            span.start,
            span.end
        )?;
        let expected: Vec<String> = error.expected().map(|name| Quoted(name).to_string()).collect();
        write!(f, r#""message":{},"expected":[{}]}}"#, Quoted(&message), expected.join(","))?;
    }
    f.write_char(']')
}

impl<I: Input + ?Sized> fmt::Display for Json<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"{"tree":"#)?;
        for node in self.0.nodes() {
            let kind = format!("{:?}", node.kind()).to_lowercase();
            write!(
                f,
                r#"{{"kind":"{kind}","name":{},"start":{},"end":{},"#,
                Quoted(node.name()),
                node.span().start,
                node.span().end
            )?;
            match node.kind() {
                NodeKind::Rule => write!(f, r#""alternative":{},"children":["#, node.alternative())?,
                _ => write!(f, r#""text":{}}}"#, Quoted(&String::from_utf8_lossy(node.text().as_ref())))?,
            }
            // A leaf closes each rule that it is the last of.
            for ended in
                std::iter::successors(node.first_child().is_none().then_some(node), |inner| inner.parent())
            {
                f.write_str(if ended.kind() == NodeKind::Rule { "]}" } else { "" })?;
                if ended.next_sibling().is_some() {
                    f.write_char(',')?;
                    break;
                }
            }
        }
        write_errors(f, "errors", self.0.errors())?;
        write_errors(f, "warnings", self.0.warnings())?;
        if self.0.has_more_errors() {
            f.write_str(r#","has_more_errors":true"#)?;
        }
        f.write_str("}\n")
    }
}
