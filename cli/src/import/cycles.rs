//! Rewrites rules that can derive just themselves, which Bison takes and `grammar!` does not.
//!
//! An alternative `a: x b y`, where `x` and `y` can be empty and `b` leads back to `a`, is split into the
//! forms in which `x` or `y` is not empty, and the alternatives of `b`. The language stays the same. As in
//! Paull's algorithm, only steps to an earlier rule are taken out, so that this ends.

use super::model::{Alternative, Model, Symbol};
use std::collections::HashMap;

/// A tangle that grows by more alternatives than this is left for the constructor to report.
const GROWTH: usize = 2_000;

/// Gives whether there was a cycle.
pub fn remove(model: &mut Model) -> bool {
    let (most, mut twins, mut has_changed) = (model.alternatives.len() + GROWTH, HashMap::new(), false);
    for _ in 0..GROWTH {
        let nullable = model.deriving(false);
        let Some((at, place)) = backward_step(model, &nullable).filter(|_| model.alternatives.len() < most)
        else {
            break;
        };
        let old = model.alternatives[at].clone();
        let (target, mut splitter) = (old.right[place], Splitter { model, nullable, twins: &mut twins });
        let mut new = splitter.filled(&old, Some(place));
        let inner = model.alternatives.iter().filter(|inner| inner.left == target && target != old.left);
        new.extend(inner.map(|inner| Alternative { left: old.left, ..inner.clone() }));
        model.alternatives.splice(at..=at, new);
        let name = model.symbols[old.left].written;
        let warning = format!(
            "`{name}` can derive just itself. It is rewritten so that it cannot, and may settle conflicts in another way."
        );
        model.warnings.extend((!model.warnings.contains(&warning)).then_some(warning));
        has_changed = true;
    }
    has_changed
}

/// The alternative and the place in it of a step on a cycle that leads to the same or an earlier rule.
fn backward_step(model: &Model, nullable: &[bool]) -> Option<(usize, usize)> {
    let mut steps = vec![Vec::new(); model.symbols.len()];
    for (at, Alternative { left, right, .. }) in model.alternatives.iter().enumerate() {
        let solid = right.iter().filter(|&&id| !nullable[id]).count();
        let alone = right.iter().enumerate().filter(|&(_, &id)| solid == usize::from(!nullable[id]));
        steps[*left].extend(alone.map(|(place, &id)| (id, at, place)));
    }
    let leads = |from: usize, to: usize| {
        let (mut seen, mut open) = (vec![false; steps.len()], vec![from]);
        while let Some(id) = open.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                open.extend(steps[id].iter().map(|step| step.0));
            }
        }
        seen[to]
    };
    let mut all = steps.iter().enumerate().flat_map(|(left, own)| own.iter().map(move |&step| (left, step)));
    all.find(|&(left, (id, ..))| id <= left && leads(id, left)).map(|(_, (_, at, place))| (at, place))
}

struct Splitter<'s, 'a> {
    model: &'s mut Model<'a>,
    nullable: Vec<bool>,
    /// For a rule that can be empty, the one that derives its other texts.
    twins: &'s mut HashMap<usize, usize>,
}

impl<'a> Splitter<'_, 'a> {
    fn is_nullable(&self, id: usize) -> bool {
        self.nullable.get(id) == Some(&true)
    }

    /// The forms of `old` in which some symbol, other than the one at `kept`, is not empty.
    fn filled(&mut self, old: &Alternative<'a>, kept: Option<usize>) -> Vec<Alternative<'a>> {
        let others = || (0..old.right.len()).filter(|&place| Some(place) != kept);
        if others().any(|place| !self.is_nullable(old.right[place])) {
            return vec![old.clone()];
        }
        let form = |first: usize| {
            let before = kept.filter(|&kept| kept < first).map(|kept| old.right[kept]);
            let symbols = before.into_iter().chain([self.twin(old.right[first])]);
            Alternative {
                right: symbols.chain(old.right[first + 1..].iter().copied()).collect(),
                ..old.clone()
            }
        };
        others().map(form).collect()
    }

    fn twin(&mut self, id: usize) -> usize {
        if let Some(&twin) = self.twins.get(&id) {
            return twin;
        }
        let (twin, written) = (self.model.symbols.len(), self.model.symbols[id].written);
        self.model.symbols.push(Symbol { written, suffix: "_filled".to_owned(), ..Symbol::default() });
        self.twins.insert(id, twin);
        let own: Vec<_> = self.model.alternatives.iter().filter(|old| old.left == id).cloned().collect();
        for old in own {
            let forms = self.filled(&Alternative { left: twin, ..old }, None);
            self.model.alternatives.extend(forms);
        }
        twin
    }
}
