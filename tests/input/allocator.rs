//! Counts what each thread allocates, so that bounds can be tested without a clock.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Bytes of memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    held: isize,
    /// The most that were held at once.
    pub peak: usize,
    /// All that were asked for. Work that copies again and again shows here.
    pub total: usize,
    /// How many blocks were asked for.
    pub count: usize,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage { held: 0, peak: 0, total: 0, count: 0 }) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(change: isize) {
    let Usage { held, peak, total, count } = USAGE.get();
    let held = held + change;
    USAGE.set(Usage {
        held,
        peak: peak.max(held.max(0) as usize),
        total: total + change.max(0) as usize,
        count: count + usize::from(change > 0),
    });
}

// SAFETY: each call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// What `work` uses.
pub fn measure(work: impl FnOnce()) -> Usage {
    USAGE.set(Usage::default());
    work();
    USAGE.get()
}
