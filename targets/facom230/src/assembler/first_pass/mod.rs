//! Reads the cards, places them in sections and defines the names.

mod fragment;

use std::collections::{HashMap, HashSet};

use sentential_machine::{Card, cards, quoted};

use super::expression::{self, Expression};
use super::sections::{Location, Sections};
use super::statement::{Operand, Statement};
use super::symbols::{ElementId, Meaning, Site, Symbols, Value};
use super::{Form, Report};
use crate::architecture::instruction::Operation;
use crate::architecture::word::Integer;
use crate::program::Origin;

/// A program whose operands are still to be worked out.
#[derive(Default)]
pub(super) struct Draft {
    pub sections: Sections,
    pub symbols: Symbols,
    pub items: Vec<Item>,
    pub entry: Option<(Site, Expression)>,
}

/// What goes at `site.here`.
pub(super) struct Item {
    pub site: Site,
    pub origin: Origin,
    pub content: Content,
}

pub(super) enum Content {
    Instruction(Operation, Operand),
    Integer(Integer),
    Storage,
}

/// The element that is being read.
struct Element {
    id: ElementId,
    /// The label of the current section, and its location counter.
    section: String,
    counter: Location,
    /// Where each of the other sections goes on.
    suspended: HashMap<String, Location>,
    imported: HashSet<String>,
    ended: bool,
}

struct FirstPass<'r> {
    form: Form,
    report: &'r mut Report,
    draft: Draft,
    element: Element,
    commons: HashMap<String, Location>,
    exports: Vec<(Site, String)>,
    imports: Vec<(Site, String)>,
    /// The names in `EQU`s, of which a fragment may leave some undefined.
    equated: Vec<(Site, Expression)>,
    line: usize,
}

pub(super) fn run(form: Form, source: &str, report: &mut Report) -> Draft {
    let mut draft = Draft::default();
    // A fragment is inside an element from the start.
    let element = Element { ended: form == Form::Elements, ..Element::open(&mut draft) };
    let (commons, exports, imports, equated) = Default::default();
    let mut pass = FirstPass { form, report, draft, element, commons, exports, imports, equated, line: 1 };
    cards(source).for_each(|card| pass.card(&card));
    pass.finish()
}

impl Element {
    fn open(draft: &mut Draft) -> Self {
        Self {
            id: draft.symbols.open_element(),
            section: String::new(),
            counter: draft.sections.open(),
            suspended: HashMap::new(),
            imported: HashSet::new(),
            ended: false,
        }
    }
}

impl FirstPass<'_> {
    fn site(&self) -> Site {
        Site { line: self.line, element: self.element.id, here: self.element.counter }
    }

    fn error(&mut self, message: &str) {
        self.report.error(self.line, message);
    }

    fn card(&mut self, card: &Card<'_>) {
        self.line = card.line;
        let statement = Statement::read(card, self.report);
        if self.element.ended && !matches!(statement, Statement::Element | Statement::Faulty) {
            self.error("this line is outside an element, which starts with `ELEMENT name`");
            self.element = Element::open(&mut self.draft);
        }
        self.label(card, &statement);
        let site = self.site();
        match statement {
            Statement::Instruction(operation, operand) => {
                self.place(1, Content::Instruction(operation, operand))
            }
            Statement::Octal(integer) => self.place(1, Content::Integer(integer)),
            Statement::Reserve(count) => match self.draft.symbols.evaluate(site, &count, self.report) {
                Some(Value::Number(words @ 0..)) => self.place(words, Content::Storage),
                Some(_) => self.error("RES needs a number of words, 0 or more"),
                None => {}
            },
            Statement::Equate(name, expression) => {
                self.equated.push((site, expression.clone()));
                self.draft.symbols.define(site, &name, Meaning::Pending(expression), self.report);
            }
            Statement::Origin(expression) => self.origin(&expression),
            Statement::Section => self.section(&card.label, false),
            Statement::Common => self.section(&card.label, true),
            Statement::Global(names) => self.exports.extend(names.into_iter().map(|name| (site, name))),
            Statement::External(names) => {
                let new = names.into_iter().filter(|name| self.element.imported.insert(name.clone()));
                self.imports.extend(new.map(|name| (site, name)));
            }
            Statement::Element | Statement::End(_) if self.form == Form::Fragment => {
                self.error("a fragment has no ELEMENT or END: assemble this as a whole program");
            }
            Statement::Element => {
                if !self.element.ended {
                    self.error("the element before this one has no END");
                }
                self.element = Element::open(&mut self.draft);
            }
            Statement::End(entry) => self.end(entry),
            Statement::Faulty => {}
        }
    }

    fn label(&mut self, card: &Card<'_>, statement: &Statement) {
        if card.label.is_empty() {
            return;
        }
        let meaning = match statement {
            // `section` defines it, once the section is known.
            Statement::Section | Statement::Common => return,
            Statement::Instruction(..) | Statement::Octal(_) | Statement::Reserve(_) => {
                Meaning::Known(Value::Location(self.element.counter))
            }
            // It may be an operation in column 1, so it gets no error of its own.
            Statement::Faulty => {
                if !self.draft.symbols.is_defined(self.element.id, &card.label) {
                    self.draft.symbols.define(self.site(), &card.label, Meaning::Failed, self.report);
                }
                return;
            }
            _ => {
                self.error(&format!("{} takes no label", card.operation));
                Meaning::Failed
            }
        };
        // The first word of a section may repeat the section's name, since both mean one address.
        if card.label != self.element.section || self.element.counter.offset != 0 {
            self.define(&card.label, meaning);
        }
    }

    fn define(&mut self, label: &str, meaning: Meaning) {
        if let Some(name) = self.report.accept(self.line, expression::name(label)) {
            self.draft.symbols.define(self.site(), &name, meaning, self.report);
        }
    }

    fn place(&mut self, words: i64, content: Content) {
        self.draft.items.push(Item { site: self.site(), origin: Origin::Line(self.line), content });
        self.draft.sections.take(&mut self.element.counter, words, self.line, self.report);
    }

    fn origin(&mut self, expression: &Expression) {
        let site = self.site();
        let offset = match self.draft.symbols.evaluate(site, expression, self.report) {
            Some(Value::Number(offset)) => offset,
            Some(Value::Location(location)) if location.section == site.here.section => location.offset,
            Some(_) => return self.error("ORIGIN cannot leave the current section"),
            None => return,
        };
        if offset < 0 {
            return self.error("ORIGIN lies before the start of the section");
        }
        self.element.counter.offset = offset;
        self.draft.sections.take(&mut self.element.counter, 0, self.line, self.report);
    }

    /// Opens a section, or goes on with one. A common one starts at the same word in each element.
    fn section(&mut self, label: &str, common: bool) {
        let left = std::mem::replace(&mut self.element.section, label.to_owned());
        self.element.suspended.insert(left, self.element.counter);
        if common && label.is_empty() {
            self.error("COMMON needs a label");
        }
        if let Some(counter) = self.element.suspended.remove(label) {
            self.element.counter = counter;
            let was_common = self.commons.get(label).is_some_and(|start| start.section == counter.section);
            if was_common != common && !label.is_empty() {
                self.error(&format!("{} cannot be both SECT and COMMON", quoted(label)));
            }
            return;
        }
        let mut open = || self.draft.sections.open();
        self.element.counter =
            if common { *self.commons.entry(label.to_owned()).or_insert_with(open) } else { open() };
        self.define(label, Meaning::Known(Value::Location(self.element.counter)));
    }

    fn end(&mut self, entry: Option<String>) {
        self.element.ended = true;
        match (entry, &self.draft.entry) {
            (Some(_), Some((first, _))) => {
                self.error(&format!("the END on line {} has named the entry point already", first.line));
            }
            (Some(name), None) => self.draft.entry = Some((self.site(), Expression::name(&name))),
            (None, _) => {}
        }
    }

    fn finish(mut self) -> Draft {
        for (site, name) in &self.exports {
            self.draft.symbols.export(*site, name, self.report);
        }
        for (site, name) in &self.imports {
            self.draft.symbols.import(*site, name, self.report);
        }
        if self.form == Form::Fragment {
            self.complete_fragment();
        } else if !self.element.ended {
            self.error("END is missing after this line");
        } else if self.draft.entry.is_none() {
            self.error("the program has no entry point: name one with `END name`");
        }
        self.draft.symbols.complete(self.report);
        self.draft
    }
}
