//! The calls that take tokens from a lexer of the user's own: [`Token`]s, or the user's own type.
//!
//! A grammar with `extern` has its actions wrapped in [`External`], which no call on a text accepts. The
//! engines see each of its tokens as a plain `Token`. One with a payload waits in a queue until it is shifted;
//! tokens are shifted in their order, so those before it in the queue are what recovery has left out.

use super::{Parser, Recovered};
use crate::actions::{Actions, Reads};
use crate::base::{Lexeme, Origin, Slice, Span, Terminal, clamp, known};
use crate::error::Error;
use crate::input::Token;
use crate::tables::Tables;
use crate::tree::Tree;
use alloc::collections::VecDeque;
use core::cell::RefCell;
use core::convert::Infallible;
use core::marker::PhantomData;
use sentential_format::Spelling;

/// The actions `A` of a grammar whose tokens have the type `K`.
pub struct External<A, K>(pub A, pub PhantomData<fn(K)>);

impl<A, K> Reads for External<A, K> {
    type Input = str;
}

/// What the macro makes of `extern K { … }`.
pub trait Payloads<'input, K>: Actions<'input> {
    /// The terminal of the first pattern that `token` matches, or that of unknown text.
    fn terminal(token: &K) -> u16;
    /// Moves the payload of `token` to the stack for its type.
    fn push(&mut self, terminal: u16, token: K);
}

/// Stands for the text in `Name::rule(text)` where the tokens are `extern`. No text has this trait.
#[diagnostic::on_unimplemented(
    message = "a grammar with `extern` tokens cannot read a text",
    label = "it has no lexer for this",
    note = "give your lexer's tokens to `parse_tokens`, `recover_tokens` or `tree_tokens` of `Name::rule_parser()`"
)]
pub trait NoText {
    /// It is never called.
    fn refuse(self, parameters: impl Sized) -> !;
}

/// The one type that has [`NoText`], so that generated code can name a call.
pub enum Never {}

#[diagnostic::do_not_recommend]
impl NoText for Never {
    fn refuse(self, _: impl Sized) -> ! {
        match self {}
    }
}

/// A grammar that takes an `Item` for a token.
#[diagnostic::on_unimplemented(
    message = "this grammar cannot take a `{Item}` for a token",
    note = "with `extern Tok {{ … }}`, an item is `(Tok, Span)` or `(Result<Tok, E>, Span)`; without, it converts to a `Token`"
)]
pub trait Takes<'input, Item> {
    /// Its actions.
    type Actions: Actions<'input>;
    /// What holds a token's payload.
    type Carrier;

    /// Its actions, out of any wrapper.
    fn open(self) -> Self::Actions;
    /// The same, back in it.
    fn close(actions: Self::Actions) -> Self;
    /// The token for the engines, and its payload if it has one. `text` is the input, or empty.
    fn split(
        item: Item,
        tables: &'static Tables,
        text: &'input str,
    ) -> (Token<'input>, Option<Self::Carrier>);
    /// See [`Payloads::push`].
    fn push(actions: &mut Self::Actions, terminal: u16, carrier: Self::Carrier);
}

#[diagnostic::do_not_recommend]
impl<'input, A: Actions<'input>, Item: Into<Token<'input>>> Takes<'input, Item> for A {
    type Actions = Self;
    type Carrier = Infallible;

    fn open(self) -> Self {
        self
    }

    fn close(actions: Self) -> Self {
        actions
    }

    fn split(item: Item, _: &'static Tables, _: &'input str) -> (Token<'input>, Option<Infallible>) {
        (item.into(), None)
    }

    fn push(_: &mut Self, _: u16, _: Infallible) {}
}

/// Implements [`Takes`] for pairs of `$first` and a span. `$token` gives the token in one, if there is any.
macro_rules! pairs {
    ($first:ty, $token:expr $(, $error:ident)?) => {
        #[diagnostic::do_not_recommend]
        impl<'input, A: Payloads<'input, K>, K $(, $error)?> Takes<'input, ($first, Span)> for External<A, K> {
            type Actions = A;
            type Carrier = K;

            fn open(self) -> A {
                self.0
            }

            fn close(actions: A) -> Self {
                Self(actions, PhantomData)
            }

            #[inline]
            fn split(item: ($first, Span), tables: &'static Tables, text: &'input str) -> (Token<'input>, Option<K>) {
                let token: Option<K> = $token(item.0);
                let terminal = token.as_ref().map_or(Terminal::UNKNOWN, |token| Terminal(A::terminal(token)));
                (plain(tables, terminal, text, item.1), token.filter(|_| tables.has_payload(terminal)))
            }

            fn push(actions: &mut A, terminal: u16, token: K) {
                actions.push(terminal, token);
            }
        }
    };
}

pairs!(K, Some);
pairs!(Result<K, E>, Result::ok, E);

/// With no text at hand, a literal has the grammar's spelling, and any other token no text.
fn plain<'input>(
    tables: &'static Tables,
    terminal: Terminal,
    text: &'input str,
    span: Span,
) -> Token<'input> {
    let text = match text {
        "" if tables.spelling(terminal) != Spelling::Pattern => tables.sample(terminal),
        "" => "",
        _ => &text[clamp(Slice::Text(text), span.clone())],
    };
    Token::known(terminal, text, span)
}

/// Gives the actions `A` the payload of a token that is shifted.
pub(super) type Carry<'c, A> = &'c mut dyn FnMut(&mut A, Lexeme);

impl<'t, A, T> Parser<'t, A, T> {
    /// Parses tokens that a lexer of your own has found. Under a bottom-up method, each is taken from
    /// the iterator only when the parser needs it, so an action can steer that lexer.
    ///
    /// If the grammar declares `extern Tok { … }`, an item is `(Tok, Span)` or `(Result<Tok, E>, Span)`, where
    /// an `Err` is unknown text. Otherwise it is anything that converts to a [`Token`].
    ///
    /// # Errors
    /// As for [`parse`](Self::parse). With no text at hand, the error has a span but no line or
    /// column: [`Error::locate`] adds them.
    pub fn parse_tokens<'input, I>(self, tokens: impl IntoIterator<Item = I>) -> Result<T, Error>
    where
        A: Takes<'input, I>,
    {
        let (outcome, value) =
            self.on_tokens(tokens, "", |parser, tokens, carry| parser.parse_given(tokens, carry));
        outcome.map(|()| value())
    }

    /// Like [`recover`](Self::recover), for the tokens that [`parse_tokens`](Self::parse_tokens) takes. It takes
    /// all of them first. The errors have spans but no lines or columns: [`Error::locate`] adds them.
    ///
    /// Neither a repair nor an error routine can put in a token that has a payload.
    pub fn recover_tokens<'input, I>(self, tokens: impl IntoIterator<Item = I>) -> Recovered<T>
    where
        A: Takes<'input, I>,
    {
        let (recovered, take) =
            self.on_tokens(tokens, "", |parser, tokens, carry| parser.recover_given(tokens, carry));
        let Recovered { value, errors, warnings, has_more_errors } = recovered;
        Recovered { value: value.map(|()| take()), errors, warnings, has_more_errors }
    }

    /// Like [`tree`](Self::tree), for such tokens that a lexer of your own has found in `text`.
    ///
    /// What lies between their spans is skipped text. A span is cut so that it lies in `text`, after the one before it.
    pub fn tree_tokens<'input, I>(
        self,
        text: &'input str,
        tokens: impl IntoIterator<Item = I>,
    ) -> Tree<'input>
    where
        A: Takes<'input, I>,
    {
        self.on_tokens(tokens, text, |parser, tokens, _| parser.tree_given(Slice::Text(text), tokens)).0
    }

    /// Has `call` parse `items` with the bare actions. Also gives a function that takes the rule's value from them.
    fn on_tokens<'input, I, R>(
        self,
        items: impl IntoIterator<Item = I>,
        text: &'input str,
        call: impl FnOnce(
            &mut Parser<'t, A::Actions, ()>,
            &mut dyn Iterator<Item = Token<'input>>,
            Carry<'_, A::Actions>,
        ) -> R,
    ) -> (R, impl FnOnce() -> T)
    where
        A: Takes<'input, I>,
    {
        let Self { setup, policy, actions, value } = self;
        let (tables, waiting) = (setup.tables, RefCell::new(VecDeque::new()));
        let tokens = &mut items.into_iter().enumerate().map(|(index, item)| {
            let (token, carrier) = A::split(item, tables, text);
            if let Some(carrier) = carrier {
                waiting.borrow_mut().push_back((Origin::given(index), carrier));
            }
            token
        });
        let carry = &mut |actions: &mut A::Actions, token: Lexeme| {
            while tables.has_payload(token.terminal) {
                let (origin, carrier) = known(waiting.borrow_mut().pop_front());
                if origin == token.origin {
                    return A::push(actions, token.terminal.0, carrier);
                }
            }
        };
        let mut parser = Parser { setup, policy, actions: actions.open(), value: |_| Some(()) };
        let outcome = call(&mut parser, tokens, carry);
        (outcome, move || known(value(&mut A::close(parser.actions))))
    }
}
