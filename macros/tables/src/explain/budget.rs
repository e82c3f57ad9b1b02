//! One limit on all the work of explaining a grammar.
//!
//! Searches for examples and rebuilds of the tables draw on the same sum, each by its size. Causes are
//! served in order, so the first ones get a full message however many follow.

use crate::methods::lr::Lr;

/// The whole sum, in items of an automaton.
const WORK: usize = 2_400_000;
/// What one step of a search costs.
const STEP: usize = 10;
/// The least and the most that a rebuild costs. The first cause needs a few, whatever their size.
const REBUILD: [usize; 2] = [40_000, WORK / 4];

/// The work that is still allowed.
pub(super) struct Budget {
    left: usize,
    rebuild: usize,
}

impl Budget {
    /// The whole budget for the grammar of `lr`, or else none.
    pub fn new(lr: &Lr, is_full: bool) -> Self {
        let states = lr.automaton.states.iter();
        let size: usize =
            states.map(|state| state.kernel.len() + state.shifts.len() + state.gotos.len()).sum();
        let rebuild = (size + lr.table.conflicts.len()).clamp(REBUILD[0], REBUILD[1]);
        Self { left: if is_full { WORK } else { 0 }, rebuild }
    }

    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Whether the whole budget would pay for `count` rebuilds.
    pub fn is_small(&self, count: usize) -> bool {
        self.rebuild * count <= WORK
    }

    /// Pays for `amount` of work. False if nothing was left.
    pub fn spend(&mut self, amount: usize) -> bool {
        let had = self.left > 0;
        self.left = self.left.saturating_sub(amount);
        had
    }

    /// Pays for `amount` of work. False if that takes all that is left.
    pub fn afford(&mut self, amount: usize) -> bool {
        self.spend(amount) && !self.is_spent()
    }

    /// Pays for one rebuild.
    pub fn rebuild(&mut self) -> bool {
        self.spend(self.rebuild)
    }

    /// Lets `search` count down from at most `most` steps, and pays for those that it took.
    pub fn search<T>(&mut self, most: usize, search: impl FnOnce(&mut usize) -> Option<T>) -> Option<T> {
        let given = most.min(self.left.div_ceil(STEP));
        let mut left = given;
        let found = if given > 0 { search(&mut left) } else { None };
        self.spend((given - left) * STEP);
        found
    }
}
