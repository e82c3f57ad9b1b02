//! Sections, which grow apart and are then laid end to end.

use super::Report;
use crate::architecture::library::LIBRARY_START;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SectionId(usize);

/// A place whose address is not known until every section has its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Location {
    pub section: SectionId,
    pub offset: i64,
}

#[derive(Default)]
pub(super) struct Sections {
    sizes: Vec<i64>,
    total: i64,
}

impl Sections {
    /// The start of a new section.
    pub fn open(&mut self) -> Location {
        self.sizes.push(0);
        Location { section: SectionId(self.sizes.len() - 1), offset: 0 }
    }

    /// Takes `words` words at `counter`, moves it past them, and tells where they start.
    pub fn take(&mut self, counter: &mut Location, words: i64, line: usize, report: &mut Report) -> Location {
        let start = *counter;
        if !self.is_full() {
            counter.offset += words;
            let size = &mut self.sizes[counter.section.0];
            self.total += (counter.offset - *size).max(0);
            *size = counter.offset.max(*size);
            if self.is_full() {
                report.error(line, format_args!("memory is full: a program may have {LIBRARY_START} words"));
            }
        }
        start
    }

    pub fn is_full(&self) -> bool {
        self.total > LIBRARY_START as i64
    }

    /// Gives each section its address, or nothing if they do not fit.
    pub fn lay_out(&self) -> Option<Layout> {
        let starts = self.sizes.iter().scan(0, |next, size| Some(std::mem::replace(next, *next + size)));
        (!self.is_full()).then(|| Layout { starts: starts.collect(), words: self.total as usize })
    }
}

pub(super) struct Layout {
    starts: Vec<i64>,
    pub words: usize,
}

impl Layout {
    pub fn address(&self, location: Location) -> i64 {
        self.starts[location.section.0] + location.offset
    }
}
