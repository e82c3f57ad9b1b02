//! A parse of pieces that goes on after errors.
//!
//! Recovery may give up anything that it has read, so the text is kept, and the actions wait for its end.

use super::intake::Intake;
use crate::actions::{Actions, Values};
use crate::api::recover::Read;
use crate::api::{Parser, Recovered};
use crate::base::{Kind, Slice};
use crate::error::Error;
use crate::input::PieceReader;
use crate::recovery::{Mended, Recovery};
use crate::tree::Tree;
use alloc::borrow::{Borrow, ToOwned};
use core::fmt;

/// A parse that is given its input piece by piece, and goes on after errors. [`Parser::push_recovering`] makes it.
///
/// It is `Send` on the same terms as a [`Push`](super::Push).
#[must_use = "the value comes from `finish`"]
pub struct Recovering<'t, A, T> {
    parser: Parser<'t, A, T>,
    intake: Intake,
    /// Absent before the first character, and if the pieces are only collected.
    progress: Option<(PieceReader, Recovery)>,
}

impl<'t, A, T> Parser<'t, A, T> {
    /// Starts a [`recover`](Self::recover) or a [`tree`](Self::tree) that takes its input in pieces.
    ///
    /// Under a bottom-up method, syntax errors are found and the [routine](Self::on_error) is called
    /// as the pieces come. Where [`push`](Self::push) waits for the end, so does this.
    pub fn push_recovering(self) -> Recovering<'t, A, T>
    where
        A: for<'input> Actions<'input>,
    {
        Recovering { intake: Intake::new(self.setup.tables), parser: self, progress: None }
    }
}

fn advance<A: for<'input> Actions<'input>, T>(
    progress: &mut Option<(PieceReader, Recovery)>,
    Parser { setup, policy, actions, .. }: &mut Parser<'_, A, T>,
    text: Slice<'_>,
    is_last: bool,
) {
    let (reader, recovery) = progress.get_or_insert_with(|| {
        let mut reader = PieceReader::new(setup.tables, setup.entry);
        reader.position = text.start();
        (reader, Recovery::new(setup, text.start()))
    });
    recovery.run(
        setup,
        policy,
        &mut reader.read(text, 0, is_last),
        &mut Values::new(setup.tables, actions, text),
    );
}

impl<A: for<'input> Actions<'input>, T> Recovering<'_, A, T> {
    /// Takes the next piece of UTF-8. It may end anywhere, even inside a character.
    ///
    /// # Errors
    /// Only if the input is not UTF-8, or a callback has panicked. The parse has then given up.
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) -> Result<(), Error> {
        self.intake.feed(piece.as_ref(), &mut |buffer| {
            if self.parser.streams() && !buffer.text.all().is_empty() {
                advance(&mut self.progress, &mut self.parser, buffer.text.all(), false);
            }
            Ok(())
        })
    }

    /// The syntax errors that have been found so far. The last lacks its [repair](Error::repair) until
    /// enough has followed it to choose one.
    pub fn errors(&self) -> impl Iterator<Item = &Error> {
        self.progress.iter().flat_map(|(_, recovery)| recovery.errors())
    }

    /// Ends the input, and gives what [`Parser::recover`] would.
    pub fn finish(mut self) -> Recovered<T> {
        let mended = self.mend();
        self.parser.evaluate(mended, Read::Text(self.intake.buffer.text.all()), |_, _| {})
    }

    /// Ends the input, and gives what [`Parser::tree`] would. The tree borrows the input, which is put in `text`.
    pub fn finish_tree(mut self, text: &mut <A::Input as ToOwned>::Owned) -> Tree<'_, A::Input> {
        let mended = self.mend();
        *text = A::Input::own(self.intake.buffer.text);
        self.parser.build_tree(mended, Read::Text(Borrow::<A::Input>::borrow(text).erased()))
    }

    fn mend(&mut self) -> Mended {
        let failure = match self.intake.end() {
            Ok(buffer) if !self.parser.streams() => return self.parser.mend_text(buffer.text.all()),
            Ok(buffer) => {
                advance(&mut self.progress, &mut self.parser, buffer.text.all(), true);
                None
            }
            Err(error) => Some(error),
        };
        let mut mended = self.progress.take().map(|(_, recovery)| recovery.finish()).unwrap_or_default();
        mended.errors.extend(failure);
        mended
    }
}

impl<A, T> fmt::Debug for Recovering<'_, A, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovering").field("parser", &self.parser).finish_non_exhaustive()
    }
}
