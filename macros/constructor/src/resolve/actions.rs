//! Actions and routines: which names each takes, and what its items refer to.

use super::{Resolver, Scope};
use crate::diagnostic::{Diagnostic, Place};
use crate::grammar::{Action, Binding, Purpose};
use crate::notation::{ActionBody, Item, Routine};
use crate::rust::{is_same_variable, plain};
use proc_macro2::{Ident, Span, TokenTree};
use sentential_tables::base::collections::CollectVec;
use sentential_tables::base::diagnostic::{counted, nearest};
use sentential_tables::base::ids::{ActionId, BindingId, TypeId};

impl Resolver<'_> {
    /// Checks the declarations, and makes an action of each named routine.
    pub(super) fn declare_routines(&mut self) {
        let notation = self.notation;
        let parameters: Vec<String> = notation
            .header
            .iter()
            .flat_map(|header| &header.parameters)
            .map(|parameter| plain(&parameter.name))
            .collect_vec();
        for name in [&notation.output, &notation.target].into_iter().flatten() {
            if !parameters.contains(&plain(name)) && !notation.hides_signatures && notation.header.is_some() {
                let help = format!("declare it in the header, as in `grammar Name({name}: &mut …);`");
                self.report.push(
                    Diagnostic::error(name, format!("the grammar has no parameter named `{name}`"))
                        .help(help),
                );
            }
        }
        for (at, routine) in notation.routines.iter().enumerate() {
            if let Some(&first) = self.routines.get(&routine.name) {
                let mistake =
                    Diagnostic::error(routine.place, format!("routine `{}` is defined twice", routine.name));
                self.report.push(mistake.also(notation.routines[first].place, "it is first defined here"));
                continue;
            }
            self.routines.insert(routine.name.clone(), at);
            let Some(parameters) = &routine.parameters else { continue };
            let bind = |parameter: &crate::notation::Parameter| {
                let ty = self.types.written(parameter.ty.clone());
                self.bindings.push(Binding::new(parameter.name.clone(), ty))
            };
            let arguments = parameters.iter().map(bind).collect_vec();
            let ty = routine.result.clone().map_or(TypeId::UNIT, |ty| self.types.written(ty));
            let action = Action {
                arguments,
                inherited: routine.attributes.inherited.clone(),
                ..Action::new(ActionBody::Block(routine.code.clone()), ty, routine.place)
            };
            let id = self.actions.push(action);
            self.routine_actions.insert(routine.name.clone(), id);
        }
    }

    pub(super) fn warn_of_unused_routines(&mut self) {
        let notation = self.notation;
        let is_quiet = self.report.errors() > 0
            || notation.header.as_ref().is_some_and(|header| header.attributes.allow_unused);
        for routine in
            notation.routines.iter().filter(|routine| !is_quiet && !routine.attributes.allow_unused)
        {
            if !self.routines_used.contains(&routine.name) {
                self.report.push(Diagnostic::warning(
                    routine.place,
                    format!("routine `{}` is never used", routine.name),
                ));
            }
        }
    }

    fn routine(&self, name: &str) -> Option<&Routine> {
        self.routines.get(name).map(|&at| &self.notation.routines[at])
    }

    /// Whether `body`, at the end of a rule of type `ty`, takes the bound values and gives the rule's.
    pub(super) fn is_final(&self, body: &ActionBody, ty: TypeId) -> bool {
        match body {
            ActionBody::Block(_) => true,
            ActionBody::Write(..) => false,
            ActionBody::Exec(name, _) => {
                ty == TypeId::UNIT
                    || self
                        .routine(name)
                        .is_none_or(|routine| routine.parameters.is_none() || routine.result.is_some())
            }
            ActionBody::Code(code) => {
                ty != TypeId::UNIT && code.last().is_some_and(|last| last.gives_operand())
            }
        }
    }

    /// A binding that only generated code mentions.
    pub(super) fn hidden(&mut self, ty: TypeId, purpose: Purpose) -> BindingId {
        let name = Ident::new(&format!("__hidden{}", self.bindings.len()), Span::call_site());
        self.bindings.push(Binding { purpose, used: false, ..Binding::new(name, ty) })
    }

    /// The binding that tells apart the uses of the alternative that owns label `number`.
    pub(super) fn label_owner(&self, number: u32, scope: &Scope) -> Option<BindingId> {
        let owns = |id: &BindingId| matches!(&self.bindings[*id].purpose, Purpose::Labels(all) if all.contains(&number));
        scope.bindings.iter().copied().find(owns)
    }

    /// The action for `body`. It gives a `ty` and takes its names, or without one borrows them.
    pub(super) fn action(
        &mut self,
        body: &ActionBody,
        place: Place,
        ty: Option<TypeId>,
        scope: &mut Scope,
    ) -> ActionId {
        let body = self.checked(body.clone(), place, scope);
        let mut action = Action::new(body, ty.unwrap_or(TypeId::UNIT), place);
        action.borrows = ty.is_none();
        action.inherited = self.notation.rules[scope.source].attributes.inherited.clone();
        action.releases = scope.releases.take();
        action.labels = action
            .body
            .labels()
            .into_iter()
            .filter_map(|number| Some((number, self.label_owner(number, scope)?)))
            .collect_vec();
        let owners = action.labels.iter().map(|label| label.1).chain(action.releases);
        action.facts.names.extend(owners.map(|id| self.bindings[id].name.to_string()));
        self.translates |= !action.labels.is_empty();
        match &action.body {
            ActionBody::Block(_) => {}
            ActionBody::Write(..) => action.facts.names.extend(self.notation.output.iter().map(plain)),
            ActionBody::Code(_) => {
                action.facts.names.extend(self.notation.target.iter().map(plain));
                action.facts.may_fail = true;
            }
            ActionBody::Exec(name, _) => {
                action.facts.may_fail |=
                    self.routine_actions.get(name).is_some_and(|&id| self.actions[id].facts.may_fail);
            }
        }
        let mut inner: Vec<(String, Ident)> = Vec::new();
        for &id in scope.bindings.iter().rev() {
            let binding = &mut self.bindings[id];
            let name = plain(&binding.name);
            // A final action also takes names that nothing uses, so that rustc warns of them.
            let is_spare = !action.borrows && !binding.borrowed && !name.starts_with("__");
            let is_hidden =
                inner.iter().any(|(text, other)| *text == name && is_same_variable(other, &binding.name));
            if !is_hidden && (action.facts.names.contains(&name) || is_spare) {
                binding.used = true;
                binding.borrowed |= action.borrows;
                action.arguments.insert(0, id);
            }
            inner.push((name, binding.name.clone()));
        }
        self.actions.push(action)
    }

    /// `body` with its mistakes reported, a numbered routine put in, and `.S1` replaced by a name.
    fn checked(&mut self, mut body: ActionBody, place: Place, scope: &Scope) -> ActionBody {
        let notation = self.notation;
        let (declared, keyword) = match &mut body {
            ActionBody::Block(_) => return body,
            ActionBody::Exec(name, arguments) => {
                return self.call_routine(name, arguments.len(), place, scope).unwrap_or(body);
            }
            ActionBody::Code(_) => (&notation.target, "target"),
            ActionBody::Write(_, items) => {
                for item in items.iter_mut() {
                    self.item(item, scope);
                }
                (&notation.output, "output")
            }
        };
        if declared.is_none()
            && !notation.unread.contains(keyword)
            && self.reported.insert((usize::MAX, keyword.to_owned()))
        {
            let ty =
                if keyword == "output" { "sentential::Listing" } else { "T`, where `T: sentential::Target" };
            let help =
                format!("give the grammar a parameter such as `out: &mut {ty}`, and add `{keyword} out;`");
            self.report.push(
                Diagnostic::error(place, format!("`{}` needs the declaration `{keyword}`", body.text()))
                    .help(help),
            );
        }
        let parameters =
            notation.header.iter().flat_map(|header| &header.parameters).map(|parameter| &parameter.name);
        let known: Vec<String> = scope
            .bindings
            .iter()
            .map(|&id| &self.bindings[id].name)
            .chain(parameters)
            .map(plain)
            .collect_vec();
        for value in body.values().into_iter().flatten() {
            let TokenTree::Ident(name) = value else { continue };
            if !known.contains(&plain(&name)) {
                let help = match nearest(&plain(&name), known.iter().map(String::as_str)) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("write `\"{name}\"` for that text, or `{{ {name} }}` for a Rust value"),
                };
                self.mistake(
                    scope.source,
                    Diagnostic::error(&name, format!("`{name}` is not bound before this point")).help(help),
                );
            }
        }
        body
    }

    fn item(&mut self, item: &mut Item, scope: &Scope) {
        let bindings = scope.bindings.iter().rev().map(|&id| &self.bindings[id]);
        let terminals: Vec<&Binding> =
            bindings.filter(|binding| binding.purpose == Purpose::Terminal).collect_vec();
        match *item {
            Item::LastToken => (self.translates, self.reads_last_token) = (true, true),
            Item::Terminal(back, _) if back <= terminals.len() => {
                *item = Item::Value(terminals[back - 1].name.clone().into())
            }
            Item::Terminal(back, place) => {
                let message = format!(
                    "`.S{back}` counts back too far: there {} {} before it",
                    if terminals.len() == 1 { "is" } else { "are" },
                    counted(terminals.len(), "terminal")
                );
                self.mistake(scope.source, Diagnostic::error(place, message));
            }
            _ => {}
        }
    }

    /// Checks a call, and returns the block of a numbered routine.
    fn call_routine(
        &mut self,
        name: &str,
        arguments: usize,
        place: Place,
        scope: &Scope,
    ) -> Option<ActionBody> {
        self.routines_used.insert(name.to_owned());
        let mistake = match self
            .routine(name)
            .map(|routine| (routine, routine.parameters.as_ref().map(Vec::len)))
        {
            Some((routine, None)) => return Some(ActionBody::Block(routine.code.clone())),
            Some((_, Some(wanted))) if wanted == arguments => return None,
            Some((_, Some(wanted))) => Diagnostic::error(
                place,
                format!("routine `{name}` takes {}, but has {arguments} here", counted(wanted, "argument")),
            ),
            None if self.notation.unread.contains("routine") => return None,
            None => {
                let help = match nearest(name, self.routines.keys().map(String::as_str)) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("declare it, as in `routine {name} {{ … }}`"),
                };
                Diagnostic::error(place, format!("there is no routine `{name}`")).help(help)
            }
        };
        self.mistake(scope.source, mistake);
        None
    }
}
