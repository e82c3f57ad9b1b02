//! Lets a parser that *may* hold a callback which is not `Send` be `Send` itself.
//!
//! Setting a callback does not change a parser's type, so the type cannot tell. The callback is
//! instead tied to the thread that gave it, and no other thread can reach it.

use core::mem::ManuallyDrop;

/// A value that only the thread which made it can use or drop.
pub(crate) struct ThreadBound<T> {
    value: ManuallyDrop<T>,
    #[cfg(feature = "std")]
    home: std::thread::ThreadId,
}

// SAFETY: the value is reached only through `get` and `drop`, and both do so only on the thread that
// made it. Thread ids are never used again. Without `std` there are no ids, and no `Send` is claimed.
#[cfg(feature = "std")]
unsafe impl<T> Send for ThreadBound<T> {}

impl<T> ThreadBound<T> {
    pub fn new(value: T) -> Self {
        Self {
            value: ManuallyDrop::new(value),
            #[cfg(feature = "std")]
            home: std::thread::current().id(),
        }
    }

    #[cfg(feature = "std")]
    fn is_at_home(&self) -> bool {
        self.home == std::thread::current().id()
    }

    #[cfg(not(feature = "std"))]
    fn is_at_home(&self) -> bool {
        true
    }

    pub fn get(&mut self) -> &mut T {
        assert!(
            self.is_at_home(),
            "this parser's callback stays on the thread that set it; use `trace_send` or `on_error_send`"
        );
        &mut self.value
    }
}

impl<T> Drop for ThreadBound<T> {
    fn drop(&mut self) {
        if self.is_at_home() {
            // SAFETY: nothing uses the value after this. On another thread it is leaked.
            unsafe { ManuallyDrop::drop(&mut self.value) };
        }
    }
}
