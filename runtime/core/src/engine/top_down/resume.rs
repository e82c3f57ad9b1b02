//! Finds where a top-down search goes on after `.RECOVER`.

use super::Tape;
use crate::base::Terminal;

/// The first of `terminals` from `fault` on, for a `.RECOVER` at `position`: the offset at which the
/// lost text ends, and the terminal's position. With `UNKNOWN` among them, something must be lost.
pub(super) fn resumption<'input>(
    input: &mut impl Tape<'input>,
    terminals: impl Iterator<Item = Terminal> + Clone,
    position: usize,
    fault: usize,
) -> Option<(usize, usize)> {
    let must_skip = terminals.clone().any(|terminal| terminal == Terminal::UNKNOWN);
    let (mut at, mut end) = (position, input.rest(position).0);
    loop {
        let may_resume = at > fault || at == fault && !(must_skip && at == position);
        let mut candidates =
            terminals.clone().filter(|&terminal| may_resume && terminal != Terminal::UNKNOWN);
        if candidates.any(|terminal| input.token(terminal, at).is_some()) {
            return Some((end, at));
        }
        let (token, next) = input.found(at);
        if token.terminal == Terminal::END {
            return None;
        }
        // The longest token may reach past the place where a shorter one failed.
        (at, end) = if at < fault && next > fault { (fault, input.rest(fault).0) } else { (next, token.end) };
    }
}
