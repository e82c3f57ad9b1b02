//! Writes the tree as C again, to show how it was read: each operation gets brackets, and each body braces.
//!
//! Every node is `Show`, and so are options, lists and tuples of nodes. So a node's text is one call of `put!`.

use super::ast::*;

pub fn unit(items: &[Item<'_>]) -> String {
    let mut out = String::new();
    for item in items {
        item.show(&mut out);
        out.push('\n');
    }
    out
}

trait Show {
    fn show(&self, out: &mut String);
}

macro_rules! put {
    ($out:ident; $($part:expr),*) => {{ $($part.show($out);)* }};
}

/// Writes a token, with a blank before it unless that is surely needless.
impl Show for str {
    fn show(&self, out: &mut String) {
        let is_tight =
            out.is_empty() || out.ends_with(['(', '[', '\n']) || self.starts_with([')', ']', ',', ';']);
        out.extend((!is_tight).then_some(' '));
        out.push_str(self);
    }
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self, out: &mut String) {
        (**self).show(out);
    }
}

impl<T: Show> Show for Box<T> {
    fn show(&self, out: &mut String) {
        (**self).show(out);
    }
}

impl<T: Show> Show for Option<T> {
    fn show(&self, out: &mut String) {
        self.iter().for_each(|it| it.show(out));
    }
}

impl<T: Show> Show for Vec<T> {
    fn show(&self, out: &mut String) {
        self.iter().for_each(|it| it.show(out));
    }
}

impl<A: Show, B: Show> Show for (A, B) {
    fn show(&self, out: &mut String) {
        put!(out; self.0, self.1);
    }
}

/// A list with commas.
struct Commas<I>(I);

impl<I: IntoIterator<Item: Show> + Clone> Show for Commas<I> {
    fn show(&self, out: &mut String) {
        for (index, it) in self.0.clone().into_iter().enumerate() {
            put!(out; (index > 0).then_some(","), it);
        }
    }
}

fn round<T>(inner: T) -> (&'static str, (T, &'static str)) {
    ("(", (inner, ")"))
}

fn curly<T>(inner: T) -> (&'static str, (T, &'static str)) {
    ("{", (inner, "}"))
}

fn after<'t, T>(mark: &'static str, part: &'t Option<T>) -> Option<(&'static str, &'t T)> {
    part.as_ref().map(|it| (mark, it))
}

/// A statement in braces.
struct Body<'t, 'a>(&'t Statement<'a>);

impl Show for Body<'_, '_> {
    fn show(&self, out: &mut String) {
        if let Statement::Block(_) = self.0 { put!(out; self.0) } else { put!(out; curly(self.0)) }
    }
}

impl Show for Item<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Declaration(it) => put!(out; it),
            Self::Function(it) => put!(out; it.specifiers, it.declarator, it.declarations, curly(&it.body)),
            Self::Statement(it) => put!(out; it),
        }
    }
}

impl Show for Declaration<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Names(specifiers, all) => put!(out; specifiers, Commas(all), ";"),
            Self::StaticAssert(test, message) => put!(out; "_Static_assert", "(", test, ",", message, ");"),
        }
    }
}

impl Show for Declared<'_> {
    fn show(&self, out: &mut String) {
        let label = self.asm_label.as_ref().map(|label| ("__asm__", round(label)));
        put!(out; self.declarator, after(":", &self.width), label, self.attributes, after("=", &self.value));
    }
}

impl Show for Specifier<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Keyword(word) | Self::TypedefName(word) => put!(out; word),
            Self::Applied(word, operand) => put!(out; word, round(operand)),
            Self::Record(it) => put!(out; it.keyword, it.attributes, it.tag, it.members.as_ref().map(curly)),
            Self::Enum(it) => {
                put!(out; it.keyword, it.attributes, it.tag, it.members.as_ref().map(Commas).map(curly))
            }
            Self::Attribute(it) => put!(out; it),
        }
    }
}

impl Show for Enumerator<'_> {
    fn show(&self, out: &mut String) {
        put!(out; self.name, self.attributes, after("=", &self.value));
    }
}

impl Show for Attribute<'_> {
    fn show(&self, out: &mut String) {
        let words = self.0.iter().map(|(word, arguments)| (word, arguments.as_ref().map(Commas).map(round)));
        put!(out; "__attribute__", round(round(Commas(words))));
    }
}

impl Show for Declarator<'_> {
    fn show(&self, out: &mut String) {
        let all = &self.derivations;
        let is_pointer = |index: usize| matches!(all[index], Derivation::Pointer(_));
        // A suffix binds more tightly than a pointer.
        let is_grouped = |index: usize| index > 0 && is_pointer(index - 1) && !is_pointer(index);
        for (index, derivation) in all.iter().enumerate().rev() {
            match derivation {
                Derivation::Pointer(qualifiers) => put!(out; "*", qualifiers),
                Derivation::Attribute(it) => put!(out; "(", it),
                _ => put!(out; is_grouped(index).then_some("(")),
            }
        }
        put!(out; self.name);
        for (index, derivation) in all.iter().enumerate() {
            let end = is_grouped(index).then_some(")");
            match derivation {
                Derivation::Pointer(_) => {}
                Derivation::Attribute(_) => put!(out; ")"),
                Derivation::Array(qualifiers, length) => put!(out; end, "[", qualifiers, length, "]"),
                Derivation::Function { parameters, is_variadic } => {
                    put!(out; end, "(", Commas(parameters), is_variadic.then_some(", ..."), ")")
                }
                Derivation::OldFunction(names) => put!(out; end, round(Commas(names))),
            }
        }
    }
}

impl Show for Length<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Unknown => {}
            Self::Variable => put!(out; "*"),
            Self::Given(it) => put!(out; it),
        }
    }
}

impl Show for Parameter<'_> {
    fn show(&self, out: &mut String) {
        put!(out; self.0, self.1);
    }
}

impl Show for Type<'_> {
    fn show(&self, out: &mut String) {
        put!(out; self.0, self.1);
    }
}

impl Show for Operand<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Type(it) => put!(out; it),
            Self::Expr(it) => put!(out; it),
        }
    }
}

impl Show for Initializer<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Expr(it) => put!(out; it),
            Self::List(all) => {
                let all = all.iter().map(|(path, value)| ((path, (!path.is_empty()).then_some("=")), value));
                put!(out; curly(Commas(all)));
            }
        }
    }
}

impl Show for Designator<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Member(name) => put!(out; ".", name),
            Self::Index(range) => put!(out; "[", range, "]"),
        }
    }
}

impl Show for Range<'_> {
    fn show(&self, out: &mut String) {
        put!(out; self.0, after("...", &self.1));
    }
}

impl Show for Statement<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Labelled(Label::Name(name), it) => put!(out; name, ":", it),
            Self::Labelled(Label::Case(range), it) => put!(out; "case", range, ":", it),
            Self::Labelled(Label::Default, it) => put!(out; "default", ":", it),
            Self::Block(items) => put!(out; curly(items)),
            Self::Empty(attribute) => put!(out; attribute, ";"),
            Self::Expr(it) => put!(out; it, ";"),
            Self::If(test, yes, no) => {
                put!(out; "if", round(test), Body(yes), no.as_ref().map(|no| ("else", Body(no))))
            }
            Self::Switch(test, body) => put!(out; "switch", round(test), Body(body)),
            Self::While(test, body) => put!(out; "while", round(test), Body(body)),
            Self::Do(body, test) => put!(out; "do", Body(body), "while", round(test), ";"),
            Self::For(it) => put!(out; "for", "(", it.start, it.condition, ";", it.step, ")", Body(&it.body)),
            Self::Goto(label) => put!(out; "goto", label, ";"),
            Self::ComputedGoto(it) => put!(out; "goto", "*", it, ";"),
            Self::Continue => put!(out; "continue;"),
            Self::Break => put!(out; "break;"),
            Self::Return(value) => put!(out; "return", value, ";"),
            Self::LocalLabels(names) => put!(out; "__label__", Commas(names), ";"),
            Self::Asm { qualifiers, template, sections } => {
                put!(out; "__asm__", qualifiers, "(", template);
                sections.iter().for_each(|operands| put!(out; ":", Commas(operands)));
                put!(out; ");");
            }
        }
    }
}

impl Show for AsmOperand<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Value { name, constraint, value } => {
                put!(out; name.map(|name| ("[", (name, "]"))), constraint, round(value))
            }
            Self::Clobber(text) => put!(out; text),
            Self::Label(name) => put!(out; name),
        }
    }
}

impl Show for Expr<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Name(text) | Self::Constant(text) => put!(out; text),
            Self::Strings(all) => put!(out; all),
            Self::Block(items) => put!(out; round(curly(items))),
            Self::Generic(it, arms) => {
                let arms = arms.iter().map(|(of, it)| ((of, of.is_none().then_some("default")), (":", it)));
                put!(out; "_Generic", "(", it, ",", Commas(arms), ")");
            }
            Self::BuiltIn(name, operands) => put!(out; "(", name, round(Commas(operands)), ")"),
            Self::Literal(of, value) => put!(out; "(", round(of), value, ")"),
            Self::Prefix(operator, it) => put!(out; "(", operator, it, ")"),
            Self::Cast(to, it) => put!(out; "(", round(to), it, ")"),
            Self::Conditional(test, yes, no) => put!(out; "(", test, "?", yes, ":", no, ")"),
            Self::Chain(first, steps) => {
                steps.iter().filter(|step| matches!(step, Step::Binary(..))).for_each(|_| put!(out; "("));
                put!(out; first, steps);
            }
        }
    }
}

impl Show for Step<'_> {
    fn show(&self, out: &mut String) {
        match self {
            Self::Index(it) => put!(out; "[", it, "]"),
            Self::Call(all) => put!(out; round(Commas(all))),
            Self::Member(operator, name) => put!(out; operator, name),
            Self::Postfix(operator) => put!(out; operator),
            Self::Binary(operator, right) => put!(out; operator, right, ")"),
        }
    }
}
