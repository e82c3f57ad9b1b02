//! Finds tokens in a text that may go on.

use super::{DEAD, SKIP, START, Token, Tokens};

/// Up to this length, a token that a function ends is tried again after every piece.
const SHORT: usize = 4096;

/// What is known of a token that reached the end of the text, so that it is not read again and again.
#[derive(Default)]
pub(crate) struct Pending {
    /// The automaton's state, and the position that it has come to.
    run: Option<(u16, usize)>,
    /// The token's length when it was last tried.
    tried: usize,
}

impl Pending {
    /// The next token, if no more text can change it.
    pub fn next(&mut self, tokens: &mut Tokens, text: &str, is_last: bool) -> Option<Token> {
        let automaton = &tokens.scanner.tables.lexer;
        if is_last {
            return Some(tokens.next(text));
        }
        loop {
            let (scanner, start) = (&mut tokens.scanner, tokens.position);
            let is_open = |state: u16| state != DEAD && automaton.goes_on(state);
            if let Some((state, position)) = &mut self.run {
                (*state, *position) = (automaton.run(*state, &text[*position..]), text.len());
                if is_open(*state) {
                    return None;
                }
            }
            if self.run.is_none() && self.tried > SHORT && text.len() - start < 2 * self.tried
                || start == text.len()
            {
                return None;
            }
            let (terminal, end, reach) = scanner.scan_partly(text, start);
            (self.run, self.tried) = (None, 0);
            match reach {
                Reach::Whole if terminal == SKIP => tokens.position = scanner.switch(terminal, start, end),
                Reach::Whole => {
                    scanner.switch(terminal, start, end);
                    return Some(tokens.pass(Token { terminal, start, end }));
                }
                Reach::State(state) => break self.run = Some((state, text.len())),
                Reach::Hook => break self.tried = text.len() - start,
            }
        }
        tokens.scanner.forget();
        None
    }

    /// Hears that the first `bytes` of the text are gone.
    pub fn move_back(&mut self, tokens: &mut Tokens, bytes: usize) {
        self.run = self.run.map(|(state, position)| (state, position - bytes));
        tokens.scanner.forget();
        tokens.scanner.opening = tokens.scanner.opening.map(|opening| opening - bytes);
    }
}

/// How a scan ended.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// More text would not have changed it.
    Whole,
    /// The automaton is in this state at the end of the text, and could go on.
    State(u16),
    /// A function did not find the token's end before the text's.
    Hook,
}

impl super::Automaton {
    fn run(&self, state: u16, text: &str) -> u16 {
        text.chars()
            .try_fold(state, |state, c| Some(self.step(state, c)).filter(|&next| next != DEAD))
            .unwrap_or(DEAD)
    }

    pub(super) fn goes_on(&self, state: u16) -> bool {
        state >= START
            && (0..self.classes).any(|class| self.next.at(usize::from(state) * self.classes + class) != DEAD)
    }
}
