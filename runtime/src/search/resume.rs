//! Finds where a top-down search goes on after `.RECOVER`.

use super::Input;
use crate::tables::{END, UNKNOWN, Words};

/// The first of `terminals` from `fault` on, for a `.RECOVER` at `position`: the offset at which the
/// lost text ends, and the terminal's position. With `UNKNOWN` among them, something must be lost.
pub(super) fn resumption<'input>(
    input: &mut impl Input<'input>,
    terminals: Words,
    position: usize,
    fault: usize,
) -> Option<(usize, usize)> {
    let must_skip = terminals.iter().any(|terminal| terminal == UNKNOWN);
    let (mut at, mut end) = (position, input.rest(position).0);
    loop {
        let may_resume = at > fault || at == fault && !(must_skip && at == position);
        let mut candidates = terminals.iter().filter(|&terminal| may_resume && terminal != UNKNOWN);
        if candidates.any(|terminal| input.token(terminal, at).is_some()) {
            return Some((end, at));
        }
        let (token, next) = input.found(at);
        if token.terminal == END {
            return None;
        }
        // The longest token may reach past the place where a shorter one failed.
        (at, end) = if at < fault && next > fault { (fault, input.rest(fault).0) } else { (next, token.end) };
    }
}
