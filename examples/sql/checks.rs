//! What PostgreSQL's parser refuses in text that has the right form. An action that failed would be the last to run,
//! so each check notes its fault and lets the parse go on.

use super::ast::*;
use sentential::Span;

/// The faults found so far, each with the phrase that has it.
#[derive(Default)]
pub struct Checks(pub Vec<(Span, &'static str)>);

impl Checks {
    pub fn refuse(&mut self, at: &Span, is_wrong: bool, message: &'static str) {
        if is_wrong {
            self.0.push((at.clone(), message));
        }
    }

    pub fn float_bits(&mut self, at: &Span, size: Option<&Expr>) {
        let is_wrong =
            matches!(size, Some(Expr::Number(digits)) if matches!(digits.parse(), Ok(0 | 54_u64..)));
        self.refuse(at, is_wrong, "a float has from 1 to 53 bits");
    }

    pub fn periods(&mut self, at: &Span, rows: [&Expr; 2]) {
        let are_pairs = rows.iter().all(|row| matches!(row, Expr::Row(ends) if ends.len() == 2));
        self.refuse(at, !are_pairs, "each side of OVERLAPS needs two values");
    }

    /// The modifiers of `name(…) 'text'`, which were read as the arguments of a call.
    pub fn modifiers<'a>(&mut self, at: &Span, arguments: Vec<Argument<'a>>) -> Vec<Expr<'a>> {
        self.refuse(
            at,
            arguments.iter().any(|argument| argument.name.is_some()),
            "a type's modifiers have no names",
        );
        arguments.into_iter().map(|argument| argument.value).collect()
    }

    pub fn within_group<'a>(&mut self, at: &Span, call: Call<'a>, order: Vec<Sort<'a>>) -> Call<'a> {
        let is_wrong = !call.order.is_empty() || call.is_distinct || call.is_variadic;
        self.refuse(
            at,
            is_wrong,
            "WITHIN GROUP cannot go with ORDER BY, DISTINCT or VARIADIC among the arguments",
        );
        Call { order, is_within_group: true, ..call }
    }

    pub fn frame(&mut self, at: &Span, start: &Bound, end: &Bound) {
        use Bound::{CurrentRow, First, Following, Last, Preceding};
        let is_wrong = matches!(
            (start, end),
            (Last, _) | (_, First) | (CurrentRow, Preceding(_)) | (Following(_), Preceding(_) | CurrentRow)
        );
        self.refuse(at, is_wrong, "this frame ends before it starts");
    }

    /// Adds clauses to a query, which may have had some of its own inside brackets.
    pub fn attach<'a>(
        &mut self,
        at: &Span,
        mut query: Box<Query<'a>>,
        with: Option<With<'a>>,
        tail: Tail<'a>,
    ) -> Box<Query<'a>> {
        fn was_filled<T>(place: &mut Option<T>, new: Option<T>) -> bool {
            new.is_some_and(|new| place.replace(new).is_some())
        }
        let all = &mut query.tail;
        self.refuse(at, !all.order.is_empty() && !tail.order.is_empty(), "this query has ORDER BY twice");
        all.order.extend(tail.order);
        all.locks.extend(tail.locks);
        if tail.limit.as_ref().is_some_and(|limit| limit.has_ties) {
            self.refuse(at, all.order.is_empty(), "WITH TIES needs ORDER BY");
            let skips = all.locks.iter().any(|lock| matches!(lock.wait, Some(Wait::SkipLocked)));
            self.refuse(at, skips, "WITH TIES cannot go with SKIP LOCKED");
        }
        self.refuse(at, was_filled(&mut all.limit, tail.limit), "this query has LIMIT twice");
        self.refuse(at, was_filled(&mut all.offset, tail.offset), "this query has OFFSET twice");
        self.refuse(at, was_filled(&mut query.with, with), "this query has WITH twice");
        query
    }

    pub fn constraint(&mut self, at: &Span, rule: &Rule, attributes: &[Attribute]) {
        use Attribute::{Deferrable, Enforced, InitiallyDeferred, NoInherit, NotValid};
        let suits = |attribute: &Attribute| match (rule, attribute) {
            (Rule::Check { .. } | Rule::NotNull { .. }, Deferrable(is) | InitiallyDeferred(is)) => !is,
            (_, Deferrable(_) | InitiallyDeferred(_)) => true,
            (_, Enforced(_)) => matches!(rule, Rule::Check { .. } | Rule::ForeignKey(..)),
            (Rule::Check { .. } | Rule::NotNull { .. }, NotValid | NoInherit)
            | (Rule::ForeignKey(..), NotValid) => true,
            _ => false,
        };
        self.refuse(
            at,
            !attributes.iter().all(suits),
            "this kind of constraint cannot have one of these attributes",
        );
        self.attributes(at, attributes);
    }

    pub fn attributes(&mut self, at: &Span, attributes: &[Attribute]) {
        use Attribute::{Deferrable, Enforced, InitiallyDeferred};
        let opposites = [
            [Deferrable(true), Deferrable(false)],
            [InitiallyDeferred(true), InitiallyDeferred(false)],
            [InitiallyDeferred(true), Deferrable(false)],
            [Enforced(true), Enforced(false)],
        ];
        let clash = opposites.iter().any(|pair| pair.iter().all(|attribute| attributes.contains(attribute)));
        self.refuse(at, clash, "the attributes of this constraint contradict each other");
    }
}
