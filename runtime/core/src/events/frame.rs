//! The parser's stack. After `x + y` of `x + y * 2`:
//!
//! ```text
//! depth     3       2       1      0
//! state     0       2       5      7
//! symbol    start   sum     "+"    term
//! extent    0..0    0..1    2..3   4..5
//! ```
//!
//! The bottom frame stands for no text. Values are elsewhere, on a stack for each type.

use crate::base::raw::Stack;
use crate::base::{Extent, State, Symbol};
use alloc::vec::Vec;

/// A symbol on the stack.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub state: State,
    pub symbol: Symbol,
    pub extent: Extent,
}

impl Frame {
    /// A frame for where no moves are chosen, and so no state is needed.
    #[inline(always)]
    pub fn stateless(symbol: Symbol, extent: Extent) -> Self {
        Self { state: State(0), symbol, extent }
    }
}

/// A stack that can be read.
pub(crate) trait Frames {
    /// The frame `depth` below the top.
    fn at(&self, depth: usize) -> Frame;
}

/// A stack that can be changed: the real one, or one on which moves are only tried.
pub(crate) trait Store: Frames {
    /// What a sink sees of it.
    type View: ?Sized;
    /// Whether moves on it count, so that control phrases run.
    const IS_REAL: bool;
    fn view(&self) -> &Self::View;
    fn height(&self) -> usize;
    fn shift(&mut self, frame: Frame);
    /// Puts one symbol in place of the top `count`, the last of which reaches to `end`.
    fn reduce(&mut self, count: usize, state: State, symbol: Symbol, end: usize);
}

/// Where a real stack is kept.
pub(crate) trait Contiguous {
    fn all(&self) -> &[Frame];
    fn all_mut(&mut self) -> &mut [Frame];
    fn push(&mut self, frame: Frame);
    fn truncate(&mut self, height: usize);
}

macro_rules! contiguous {
    ($($ty:ty),*) => {$(
        impl Contiguous for $ty {
            #[inline(always)]
            fn all(&self) -> &[Frame] {
                self.as_slice()
            }

            #[inline(always)]
            fn all_mut(&mut self) -> &mut [Frame] {
                self.as_mut_slice()
            }

            #[inline(always)]
            fn push(&mut self, frame: Frame) {
                self.push(frame);
            }

            #[inline(always)]
            fn truncate(&mut self, height: usize) {
                self.truncate(height);
            }
        }
    )*};
}

contiguous!(Vec<Frame>, Stack<'_, Frame>);

impl<S: Contiguous> Frames for S {
    #[inline(always)]
    fn at(&self, depth: usize) -> Frame {
        self.all()[self.all().len() - 1 - depth]
    }
}

impl<S: Contiguous> Store for S {
    type View = [Frame];
    const IS_REAL: bool = true;

    #[inline(always)]
    fn view(&self) -> &[Frame] {
        self.all()
    }

    #[inline(always)]
    fn height(&self) -> usize {
        self.all().len()
    }

    #[inline(always)]
    fn shift(&mut self, frame: Frame) {
        self.push(frame);
    }

    #[inline(always)]
    fn reduce(&mut self, count: usize, state: State, symbol: Symbol, end: usize) {
        let height = self.all().len().wrapping_sub(count);
        let all = self.all_mut();
        let Some(&Frame { extent, .. }) = all.get(height) else {
            return self.push(Frame { state, symbol, extent: Extent::at(end) });
        };
        if extent.start == extent.end {
            all[height].extent.start = solid_start(&all[height..]).unwrap_or(end);
        }
        (all[height].state, all[height].symbol, all[height].extent.end) = (state, symbol, end);
        self.truncate(height + 1);
    }
}

/// Makes the empty `frames` the stack before any move, for a text whose first token may be at `start`.
#[inline(always)]
pub(crate) fn bottom<S: Contiguous>(start: usize, mut frames: S) -> S {
    frames.push(Frame::stateless(Symbol(0), Extent::at(start)));
    frames
}

/// The extent of the top `count` symbols.
#[inline(always)]
pub(crate) fn cover(frames: &[Frame], count: usize) -> Extent {
    let end = frames[frames.len() - 1].extent.end;
    Extent { start: solid_start(&frames[frames.len() - count..]).unwrap_or(end), end }
}

/// Where the first symbol that is not empty starts.
#[cold]
fn solid_start(frames: &[Frame]) -> Option<usize> {
    frames.iter().find(|frame| frame.extent.start != frame.extent.end).map(|frame| frame.extent.start)
}
