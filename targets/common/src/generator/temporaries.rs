//! Gives results a place in memory, and takes it back after their last use.

use super::code::{Code, ResultId, Usage};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The temporaries of one program, numbered from 0.
#[derive(Debug)]
pub struct Temporaries {
    remaining: Vec<Usage>,
    places: Vec<usize>,
    free: BinaryHeap<Reverse<usize>>,
    count: usize,
}

impl Temporaries {
    /// None are in use yet.
    pub fn new(code: &Code) -> Self {
        let places = vec![0; code.results.len()];
        Self { remaining: code.results.clone(), places, free: BinaryHeap::new(), count: 0 }
    }

    /// A temporary for `result`.
    pub fn keep(&mut self, ResultId(result): ResultId) -> usize {
        let reused = if self.remaining[result].lasting { None } else { self.free.pop() };
        self.count += usize::from(reused.is_none());
        self.places[result] = reused.map_or(self.count - 1, |place| place.0);
        self.places[result]
    }

    /// Counts one use of a result that was kept, and tells where it is.
    pub fn read(&mut self, ResultId(result): ResultId) -> usize {
        let usage = &mut self.remaining[result];
        usage.count -= 1;
        if usage.count == 0 && !usage.lasting {
            self.free.push(Reverse(self.places[result]));
        }
        self.places[result]
    }

    /// How many the program needs.
    pub fn count(&self) -> usize {
        self.count
    }
}
