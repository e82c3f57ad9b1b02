//! Prints the tree as nested lists, with a line for each statement.

use super::ast::{Attribute, Binary, Block, Expr, Field, Function, Head, Path, Statement, Suffix};

/// The text of the tree of `chunk`.
pub fn tree(chunk: &Block) -> String {
    let mut printer = Printer::default();
    printer.list("chunk", &[&Lines(chunk)]);
    printer.text + "\n"
}

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    fn word(&mut self, word: &str) {
        if !self.text.is_empty() && !self.text.ends_with([' ', '\n']) {
            self.text.push(' ');
        }
        self.text += word;
    }

    fn list(&mut self, name: &str, parts: &[&dyn Print]) {
        self.word("(");
        self.text += name;
        parts.iter().for_each(|part| part.print(self));
        self.text.push(')');
    }
}

trait Print {
    fn print(&self, out: &mut Printer);
}

struct Lines<'t, 'a>(&'t Block<'a>);

/// A list with a name.
struct Named<'t>(&'static str, &'t dyn Print);

impl Print for Lines<'_, '_> {
    fn print(&self, out: &mut Printer) {
        out.depth += 1;
        for statement in self.0 {
            out.text.push('\n');
            out.text += &"  ".repeat(out.depth);
            statement.print(out);
        }
        out.depth -= 1;
    }
}

impl Print for Named<'_> {
    fn print(&self, out: &mut Printer) {
        out.list(self.0, &[self.1]);
    }
}

impl Print for &str {
    fn print(&self, out: &mut Printer) {
        out.word(self);
    }
}

impl<T: Print> Print for Vec<T> {
    fn print(&self, out: &mut Printer) {
        self.iter().for_each(|item| item.print(out));
    }
}

impl<T: Print> Print for Option<T> {
    fn print(&self, out: &mut Printer) {
        self.iter().for_each(|item| item.print(out));
    }
}

impl Print for Statement<'_> {
    fn print(&self, out: &mut Printer) {
        match self {
            Self::Assign { targets, values } => out.list("assign", &[&Named("to", targets), values]),
            Self::Call(path) => path.print(out),
            Self::Label(name) => out.list("label", &[name]),
            Self::Break => out.list("break", &[]),
            Self::Goto(name) => out.list("goto", &[name]),
            Self::Do(body) => out.list("do", &[&Lines(body)]),
            Self::While { condition, body } => out.list("while", &[condition, &Lines(body)]),
            Self::Repeat { body, until } => out.list("repeat", &[&Named("until", until), &Lines(body)]),
            Self::If { arms, otherwise } => {
                let lines = otherwise.as_ref().map(Lines);
                out.list("if", &[arms, &lines.as_ref().map(|lines| Named("else", lines))]);
            }
            Self::For { name, range, body } => {
                out.list("for", &[name, &range.from, &range.to, &range.step, &Lines(body)]);
            }
            Self::ForIn { names, values, body } => {
                out.list("for", &[names, &Named("in", values), &Lines(body)])
            }
            Self::Function { path, method, function } => {
                out.list("define", &[path, &method.as_ref().map(|name| Named("method", name)), function]);
            }
            Self::LocalFunction { name, function } => out.list("define-local", &[name, function]),
            Self::Local { names, values } => out.list("local", &[&Named("names", names), values]),
            Self::Return(values) => out.list("return", &[values]),
        }
    }
}

impl Print for (Expr<'_>, Block<'_>) {
    fn print(&self, out: &mut Printer) {
        out.list("when", &[&self.0, &Lines(&self.1)]);
    }
}

impl Print for (&str, Option<Attribute>) {
    fn print(&self, out: &mut Printer) {
        match &self.1 {
            Some(attribute) => out.list(&format!("{attribute:?}"), &[&self.0]),
            None => out.word(self.0),
        }
    }
}

impl Print for Function<'_> {
    fn print(&self, out: &mut Printer) {
        let parameters = [&self.parameters[..], self.is_variadic.then_some("...").as_slice()].concat();
        out.list("function", &[&Named("parameters", &parameters), &Lines(&self.body)]);
    }
}

impl Print for Expr<'_> {
    fn print(&self, out: &mut Printer) {
        match self {
            Self::Nil => out.word("nil"),
            Self::Bool(value) => out.word(&value.to_string()),
            Self::Varargs => out.word("..."),
            Self::Number(text) | Self::String(text) => out.word(text),
            Self::Function(function) => function.print(out),
            Self::Table(fields) => out.list("table", &[fields]),
            Self::Path(path) => path.print(out),
            Self::Unary(operator, operand) => out.list(&format!("{operator:?}"), &[&**operand]),
            Self::Chain(first, rest) => out.list("chain", &[&**first, rest]),
        }
    }
}

impl Print for (Binary, Expr<'_>) {
    fn print(&self, out: &mut Printer) {
        out.word(&format!("{:?}", self.0));
        self.1.print(out);
    }
}

impl Print for Path<'_> {
    fn print(&self, out: &mut Printer) {
        if self.suffixes.is_empty() {
            self.head.print(out)
        } else {
            out.list("path", &[&self.head, &self.suffixes])
        }
    }
}

impl Print for Head<'_> {
    fn print(&self, out: &mut Printer) {
        match self {
            Self::Name(name) => out.word(name),
            Self::Brackets(inner) => out.list("brackets", &[&**inner]),
        }
    }
}

impl Print for Suffix<'_> {
    fn print(&self, out: &mut Printer) {
        match self {
            Self::Field(name) => out.list("field", &[name]),
            Self::Index(key) => out.list("index", &[key]),
            Self::Call(values) => out.list("call", &[values]),
            Self::Method(name, values) => out.list("method", &[name, values]),
        }
    }
}

impl Print for Field<'_> {
    fn print(&self, out: &mut Printer) {
        match self {
            Self::Item(value) => value.print(out),
            Self::Named(name, value) => out.list("named", &[name, value]),
            Self::Keyed(key, value) => out.list("keyed", &[key, value]),
        }
    }
}
