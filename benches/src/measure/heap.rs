//! The program's allocator: the system's, with a count that is off except inside [`peak`].

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    // Constant and without a destructor, so that reading it is one load and never allocates.
    static COUNT: Cell<Option<Count>> = const { Cell::new(None) };
}

/// Bytes held since the count began. Signed, as older blocks may be freed.
#[derive(Clone, Copy, Default)]
struct Count {
    now: isize,
    peak: isize,
}

/// Runs `work`, and gives the most bytes by which it grew this thread's heap at any time.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    COUNT.set(Some(Count::default()));
    let value = work();
    (value, COUNT.take().unwrap_or_default().peak.unsigned_abs())
}

#[inline]
fn record(change: isize) {
    if let Some(Count { now, peak }) = COUNT.get() {
        let now = now.saturating_add(change);
        COUNT.set(Some(Count { now, peak: peak.max(now) }));
    }
}

struct Counting;

// SAFETY: each method passes its arguments on to `System` unchanged, and `record` cannot unwind.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    #[test]
    fn the_peak_counts_what_is_held_at_once() {
        let _older = black_box(vec![1_u8; 9_000]);
        let ((), bytes) = super::peak(|| {
            drop(black_box(Vec::<u8>::with_capacity(500)));
            let mut grown = black_box(Vec::<u8>::with_capacity(100));
            grown.reserve_exact(700);
            drop(black_box((grown, vec![0_u8; 300])));
        });
        assert_eq!(bytes, 1_000);
    }
}
