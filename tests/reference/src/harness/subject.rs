//! A parser with its types erased, so that one test serves every grammar and method.

use sentential::__private::Actions;
use sentential::{Error, Fault, Parser, Push, Recovered, Recovering, Response, Token, Tree};

/// How a parser is set up.
#[derive(Clone, Copy, Default)]
pub struct Options<'o> {
    /// For `Parser::max_errors`.
    pub max_errors: Option<usize>,
    /// For `Parser::max_depth`.
    pub max_depth: Option<usize>,
    /// For `Parser::on_error`.
    pub routine: Option<&'o dyn Fn(&Fault<'_>) -> Response>,
}

fn set_up<'o, A>(mut parser: Parser<'o, A, String>, options: Options<'o>) -> Parser<'o, A, String> {
    if let Some(errors) = options.max_errors {
        parser = parser.max_errors(errors);
    }
    if let Some(depth) = options.max_depth {
        parser = parser.max_depth(depth);
    }
    if let Some(routine) = options.routine { parser.on_error(routine) } else { parser }
}

/// Every call, on every input.
pub trait Calls {
    /// `parse`
    fn parse(&self, text: &str, options: Options) -> Result<String, Error>;
    /// `recover`
    fn recover(&self, text: &str, options: Options) -> Recovered<String>;
    /// `tree`
    fn tree<'input>(&self, text: &'input str, options: Options) -> Tree<'input>;
    /// `tokens`
    fn tokens<'input>(&self, text: &'input str) -> Vec<Token<'input>>;
    /// `parse_tokens`
    fn parse_tokens(&self, tokens: Vec<Token>) -> Result<String, Error>;
    /// `recover_tokens`
    fn recover_tokens(&self, tokens: Vec<Token>, options: Options) -> Recovered<String>;
    /// `tree_tokens`
    fn tree_tokens<'input>(
        &self,
        text: &'input str,
        tokens: Vec<Token<'input>>,
        options: Options,
    ) -> Tree<'input>;
    /// `push`
    fn push(&self) -> Box<dyn Pieces>;
    /// `push_recovering`, and `finish`
    fn recover_pieces(&self, pieces: &[&[u8]], options: Options) -> Recovered<String>;
    /// `push_recovering`, and `finish_tree`
    fn tree_pieces<'input>(
        &self,
        pieces: &[&[u8]],
        text: &'input mut String,
        options: Options,
    ) -> Tree<'input>;
}

fn fed<'o, A: for<'input> Actions<'input, Input = str>>(
    parser: Parser<'o, A, String>,
    pieces: &[&[u8]],
) -> Recovering<'o, A, String> {
    let mut push = parser.push_recovering();
    pieces.iter().for_each(|piece| push.feed(piece).unwrap());
    push
}

impl<A: for<'input> Actions<'input, Input = str> + 'static, F: Fn() -> Parser<'static, A, String>> Calls
    for F
{
    fn parse(&self, text: &str, options: Options) -> Result<String, Error> {
        set_up(self(), options).parse(text)
    }

    fn recover(&self, text: &str, options: Options) -> Recovered<String> {
        set_up(self(), options).recover(text)
    }

    fn tree<'input>(&self, text: &'input str, options: Options) -> Tree<'input> {
        set_up(self(), options).tree(text)
    }

    fn tokens<'input>(&self, text: &'input str) -> Vec<Token<'input>> {
        self().tokens(text).collect()
    }

    fn parse_tokens(&self, tokens: Vec<Token>) -> Result<String, Error> {
        self().parse_tokens(tokens)
    }

    fn recover_tokens(&self, tokens: Vec<Token>, options: Options) -> Recovered<String> {
        set_up(self(), options).recover_tokens(tokens)
    }

    fn tree_tokens<'input>(
        &self,
        text: &'input str,
        tokens: Vec<Token<'input>>,
        options: Options,
    ) -> Tree<'input> {
        set_up(self(), options).tree_tokens(text, tokens)
    }

    fn push(&self) -> Box<dyn Pieces> {
        Box::new(self().push())
    }

    fn recover_pieces(&self, pieces: &[&[u8]], options: Options) -> Recovered<String> {
        fed(set_up(self(), options), pieces).finish()
    }

    fn tree_pieces<'input>(
        &self,
        pieces: &[&[u8]],
        text: &'input mut String,
        options: Options,
    ) -> Tree<'input> {
        fed(set_up(self(), options), pieces).finish_tree(text)
    }
}

/// A parse that takes its input in pieces.
pub trait Pieces {
    /// Calls `Push::feed`.
    fn feed(&mut self, piece: &[u8]) -> Result<(), Error>;
    /// Calls `Push::is_complete`.
    fn is_complete(&self) -> bool;
    /// Calls `Push::finish`.
    fn finish(self: Box<Self>) -> Result<String, Error>;
}

impl<A: for<'input> Actions<'input, Input = str>> Pieces for Push<'_, A, String> {
    fn feed(&mut self, piece: &[u8]) -> Result<(), Error> {
        Push::feed(self, piece)
    }

    fn is_complete(&self) -> bool {
        Push::is_complete(self)
    }

    fn finish(self: Box<Self>) -> Result<String, Error> {
        Push::finish(*self)
    }
}

/// A grammar under one method.
pub struct Subject {
    /// What a failed test calls it.
    pub name: String,
    /// Its parser.
    pub calls: Box<dyn Calls>,
    /// Whether its method is LR or precedence.
    pub is_bottom_up: bool,
    /// Whether its tokens depend on the parser, so that they cannot be found beforehand.
    pub needs_parser: bool,
}

impl Subject {
    /// The subject for a top-down parser.
    pub fn top_down(name: &str, make: impl Calls + 'static) -> Self {
        Self { name: name.to_owned(), calls: Box::new(make), is_bottom_up: false, needs_parser: false }
    }

    /// The subject for a bottom-up parser.
    pub fn bottom_up(name: &str, make: impl Calls + 'static) -> Self {
        Self { is_bottom_up: true, ..Self::top_down(name, make) }
    }
}
