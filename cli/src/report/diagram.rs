//! Railroad diagrams of the rules as they are written, without their actions.

use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Stack, Terminal,
};
use sentential_constructor::notation::{Alternative, Rule, Symbol, SymbolKind};
use sentential_tables::grammar::Directive;
use std::collections::HashSet;

/// The width in pixels at which an alternative goes on in the next line.
const LINE: i64 = 760;

type Part = Box<dyn Node>;

struct Scope<'s> {
    rule: &'s Rule,
    rules: &'s HashSet<String>,
}

/// The diagram of `rule` as SVG, and its height. `rules` are the names that it may link to.
pub fn draw(rule: &Rule, rules: &HashSet<String>) -> (String, i64) {
    let body = Scope { rule, rules }.choice(&rule.alternatives);
    let diagram = Diagram::new(Sequence::<Part>::new(vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)]));
    let (width, height, shapes) = (diagram.width(), diagram.height(), shrink(&diagram.to_string()));
    (format!("<svg class=\"rail\" width=\"{width}\" height=\"{height}\">{shapes}</svg>"), height)
}

/// The shapes in `svg`, with no groups and all rails as one path: under half the bytes and elements.
fn shrink(svg: &str) -> String {
    let (mut rails, mut shapes) = (String::new(), String::new());
    // Text is escaped, so each `<` opens a tag.
    for (tag, text) in svg.split('<').filter_map(|piece| piece.split_once('>')) {
        match tag.split(' ').next().unwrap_or_default() {
            "path" => rails.extend(tag.split(" d=\"").nth(1).and_then(|rest| rest.split('"').next())),
            "rect" if tag.contains("railroad_canvas") => {}
            "a" | "/a" | "rect" | "/rect" | "text" | "/text" => {
                let tag = tag.replace("xlink:", "").replace(" class=\"link\"", "");
                shapes += &format!("<{tag}>{}", text.trim_matches('\n'));
            }
            _ => {}
        }
    }
    let mut path = String::new();
    for word in rails.split_whitespace() {
        let is_number = |c: char| c.is_ascii_digit();
        path.extend((path.ends_with(is_number) && word.starts_with(is_number)).then_some(' '));
        path += word;
    }
    format!("<path d=\"{path}\"/>{shapes}")
}

fn labeled(inner: Part, label: &str) -> Part {
    Box::new(LabeledBox::new(inner, Comment::new(label.to_owned())))
}

impl Scope<'_> {
    fn choice(&self, alternatives: &[Alternative]) -> Part {
        match alternatives {
            [only] => self.sequence(only),
            _ => Box::new(Choice::new(alternatives.iter().map(|each| self.sequence(each)).collect())),
        }
    }

    fn sequence(&self, alternative: &Alternative) -> Part {
        let (mut lines, mut width) = (Vec::<Sequence<Part>>::new(), 0);
        for part in alternative.parts.iter().filter_map(|part| self.symbol(&part.symbol)) {
            let more = part.width() + 10;
            width += more;
            match lines.last_mut() {
                Some(line) if width <= LINE => _ = line.push(part),
                _ => {
                    width = more;
                    lines.push(Sequence::new(vec![part]));
                }
            }
        }
        match lines.len() {
            0 => Box::new(Empty),
            1 => Box::new(lines.remove(0)),
            _ => Box::new(Stack::new(lines)),
        }
    }

    fn inner(&self, symbol: &Symbol) -> Part {
        self.symbol(symbol).unwrap_or_else(|| Box::new(Empty))
    }

    /// Nothing for a symbol that has no bearing on what matches.
    fn symbol(&self, symbol: &Symbol) -> Option<Part> {
        Some(match &symbol.kind {
            SymbolKind::Literal(literal) => Box::new(Terminal::new(literal.to_string())),
            SymbolKind::Class(class) => Box::new(Terminal::new(format!(".{}", class.name()))),
            SymbolKind::Name(name, arguments) => self.call(name.to_string(), arguments),
            SymbolKind::Group(alternatives) => self.choice(alternatives),
            SymbolKind::Optional(inner) => Box::new(Optional::new(self.inner(inner))),
            SymbolKind::Star(inner) => Box::new(Optional::new(Repeat::new(self.inner(inner), Empty))),
            SymbolKind::Plus(inner) => Box::new(Repeat::new(self.inner(inner), Empty)),
            SymbolKind::Lookahead(true, inner) => labeled(self.inner(inner), "followed by"),
            SymbolKind::Lookahead(false, inner) => labeled(self.inner(inner), "not followed by"),
            SymbolKind::Layout(closes) => {
                Box::new(Comment::new((if *closes { ".DEDENT" } else { ".INDENT" }).into()))
            }
            SymbolKind::End => Box::new(Comment::new(".END".into())),
            SymbolKind::Recover => Box::new(Comment::new(".RECOVER".into())),
            SymbolKind::Directive(directive) => Box::new(Comment::new(match directive {
                Directive::Control(_) => ".CONTROL".into(),
                Directive::Mark(number) => format!(".MARK({number})"),
                Directive::Test(number) => format!(".TEST({number})"),
            })),
            SymbolKind::Note(note) => {
                Box::new(Comment::new(if note.is_error { ".ERROR" } else { ".WARN" }.into()))
            }
            SymbolKind::Empty | SymbolKind::Span | SymbolKind::Action(_) => return None,
        })
    }

    fn call(&self, name: String, arguments: &[Symbol]) -> Part {
        if self.rule.parameters.iter().any(|parameter| *parameter == name) {
            return Box::new(NonTerminal::new(name));
        }
        if self.rules.contains(&name) {
            let link = Box::new(Link::new(NonTerminal::new(name.clone()), format!("#rule-{name}")));
            if arguments.is_empty() {
                return link;
            }
            let mut parts: Vec<Part> = vec![link];
            for (at, argument) in arguments.iter().enumerate() {
                parts.extend([
                    Box::new(Comment::new(if at == 0 { "<" } else { "," }.into())),
                    self.inner(argument),
                ]);
            }
            parts.push(Box::new(Comment::new(">".into())));
            return Box::new(LabeledBox::without_label(Sequence::new(parts)));
        }
        let repeat = |item, separator| Repeat::new(self.inner(item), self.inner(separator));
        let trailing = |item, separator| {
            let last = Optional::new(self.inner(separator));
            Sequence::<Part>::new(vec![Box::new(repeat(item, separator)), Box::new(last)])
        };
        match (name.as_str(), arguments) {
            ("list", [item, separator]) => Box::new(Optional::new(repeat(item, separator))),
            ("list1", [item, separator]) => Box::new(repeat(item, separator)),
            ("list_trailing", [item, separator]) => Box::new(Optional::new(trailing(item, separator))),
            ("list1_trailing", [item, separator]) => Box::new(trailing(item, separator)),
            ("spanned", [inner]) => self.inner(inner),
            _ => Box::new(Terminal::new(name)),
        }
    }
}
