//! A stack of values that allocates only when it outgrows its room, so that short inputs parse
//! without touching the heap.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::{ptr, slice};

const ROOM: usize = 512;

/// Memory for the first values of a [`Stack`].
#[repr(align(16))]
pub struct Room(MaybeUninit<[u8; ROOM]>);

impl Room {
    /// Room that nothing has written to.
    #[inline(always)]
    pub const fn empty() -> Self {
        Self(MaybeUninit::uninit())
    }
}

/// Like a `Vec`. The room is a value of its own so that these three fields can stay in registers.
///
/// Invariant: `base` is aligned and valid for `capacity` values, of which the first `length` are
/// initialised. It is the buffer of a `Vec` exactly if `capacity` is more than `Self::FITS`.
pub struct Stack<'room, T> {
    base: *mut T,
    length: usize,
    capacity: usize,
    owns: PhantomData<(T, &'room mut Room)>,
}

impl<'room, T> Stack<'room, T> {
    const FITS: usize = match size_of::<T>() {
        0 => usize::MAX,
        _ if align_of::<T>() > align_of::<Room>() => 0,
        size => ROOM / size,
    };

    /// An empty stack.
    #[inline(always)]
    pub fn new(room: &'room mut Room) -> Self {
        let base = if size_of::<T>() == 0 || Self::FITS == 0 {
            ptr::dangling_mut()
        } else {
            room.0.as_mut_ptr().cast()
        };
        Self { base, length: 0, capacity: Self::FITS, owns: PhantomData }
    }

    /// Puts `value` on top.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if self.length == self.capacity {
            // SAFETY: the fields keep the invariant, and both are replaced at once.
            (self.base, self.capacity) = unsafe { Self::grow(self.base, self.capacity) };
        }
        // SAFETY: `length` is below `capacity`.
        unsafe { self.base.add(self.length).write(value) };
        self.length += 1;
    }

    /// Moves the values of a full stack to a bigger buffer, and frees the old one.
    #[cold]
    #[inline(never)]
    unsafe fn grow(base: *mut T, capacity: usize) -> (*mut T, usize) {
        let wanted = capacity.checked_add(capacity.max(4)).unwrap_or_else(|| crate::base::corrupt());
        let mut bigger = ManuallyDrop::new(Vec::with_capacity(wanted));
        // SAFETY: all `capacity` values are initialised. The old buffer is freed without them.
        unsafe {
            ptr::copy_nonoverlapping(base, bigger.as_mut_ptr(), capacity);
            Self::release(base, 0, capacity);
        }
        (bigger.as_mut_ptr(), bigger.capacity())
    }

    /// Drops the first `length` values, and the buffer if it is on the heap.
    #[inline(never)]
    unsafe fn release(base: *mut T, length: usize, capacity: usize) {
        // SAFETY: by the invariant, which the caller keeps.
        unsafe {
            if capacity > Self::FITS {
                drop(Vec::from_raw_parts(base, length, capacity));
            } else {
                ptr::drop_in_place(ptr::slice_from_raw_parts_mut(base, length));
            }
        }
    }

    /// Takes the top value.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        // SAFETY: the value is initialised, and no longer counted.
        Some(unsafe { self.base.add(self.length).read() })
    }

    /// Keeps the first `length` values.
    #[inline(always)]
    pub(crate) fn truncate(&mut self, length: usize)
    where
        T: Copy,
    {
        self.length = self.length.min(length);
    }

    #[inline(always)]
    pub(crate) fn as_slice(&self) -> &[T] {
        // SAFETY: by the invariant.
        unsafe { slice::from_raw_parts(self.base, self.length) }
    }

    /// The values, the top one last.
    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: by the invariant.
        unsafe { slice::from_raw_parts_mut(self.base, self.length) }
    }
}

impl<T> Drop for Stack<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.length != 0 || self.capacity > Self::FITS {
            // SAFETY: the fields keep the invariant, and are not used again.
            unsafe { Self::release(self.base, self.length, self.capacity) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Room, Stack};
    use alloc::rc::Rc;
    use alloc::vec::Vec;

    fn behaves_like_a_vec<T: PartialEq + core::fmt::Debug>(make: impl Fn(usize) -> T) {
        let (mut room, mut model) = (Room::empty(), Vec::new());
        let mut stack = Stack::new(&mut room);
        for step in 0..1500 {
            if step % 7 < 5 {
                stack.push(make(step));
                model.push(make(step));
            } else {
                assert_eq!(stack.pop(), model.pop());
            }
        }
        assert_eq!(stack.as_mut_slice(), model);
        while let Some(value) = model.pop() {
            assert_eq!(stack.pop(), Some(value));
        }
        assert_eq!(stack.pop(), None);
    }

    #[test]
    fn values_of_every_layout() {
        #[derive(Debug, PartialEq)]
        #[repr(align(128))]
        struct Aligned(usize);
        behaves_like_a_vec(|n| n as u8);
        behaves_like_a_vec(|_| ());
        behaves_like_a_vec(Aligned);
        behaves_like_a_vec(|n| [n; 100]);
        behaves_like_a_vec(|n| alloc::format!("{n}"));
    }

    #[test]
    fn drops_each_value_once() {
        for count in [0, 3, 64, 65, 1000] {
            let (shared, mut room) = (Rc::new(()), Room::empty());
            let mut stack = Stack::new(&mut room);
            (0..count).for_each(|_| stack.push(Rc::clone(&shared)));
            assert_eq!(Rc::strong_count(&shared), count + 1);
            drop(stack);
            assert_eq!(Rc::strong_count(&shared), 1);
        }
    }
}
