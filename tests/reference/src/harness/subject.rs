//! A parser with its types erased, so that one test serves every grammar and method.

use sentential::__private::Actions;
use sentential::{Error, Fault, Parser, Push, Recovered, Response, Token, Tree};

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

/// The ways to parse a whole input.
pub trait Whole {
    /// Calls `Parser::parse`.
    fn parse(&self, text: &str, options: Options) -> Result<String, Error>;
    /// Calls `Parser::parse_tokens`.
    fn parse_tokens(&self, tokens: Vec<Token>) -> Result<String, Error>;
    /// Calls `Parser::recover`.
    fn recover(&self, text: &str, options: Options) -> Recovered<String>;
    /// Calls `Parser::tree`.
    fn tree<'input>(&self, text: &'input str, options: Options) -> Tree<'input>;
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

impl<A: for<'input> Actions<'input>, F: Fn() -> Parser<'static, A, String>> Whole for F {
    fn parse(&self, text: &str, options: Options) -> Result<String, Error> {
        set_up(self(), options).parse(text)
    }

    fn parse_tokens(&self, tokens: Vec<Token>) -> Result<String, Error> {
        self().parse_tokens(tokens)
    }

    fn recover(&self, text: &str, options: Options) -> Recovered<String> {
        set_up(self(), options).recover(text)
    }

    fn tree<'input>(&self, text: &'input str, options: Options) -> Tree<'input> {
        set_up(self(), options).tree(text)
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

impl<A: for<'input> Actions<'input>> Pieces for Push<'_, A, String> {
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
    /// The calls that take all input at once.
    pub whole: Box<dyn Whole>,
    /// Absent under `top_down`.
    pub push: Option<Box<dyn Fn() -> Box<dyn Pieces>>>,
}

impl Subject {
    /// The subject for a top-down parser.
    pub fn top_down(name: &str, make: impl Whole + 'static) -> Self {
        Self { name: name.to_owned(), whole: Box::new(make), push: None }
    }

    /// The subject for a bottom-up parser.
    pub fn bottom_up<A: for<'input> Actions<'input> + 'static>(
        name: &str,
        make: impl Fn() -> Parser<'static, A, String> + Copy + 'static,
    ) -> Self {
        Self { push: Some(Box::new(move || Box::new(make().push()))), ..Self::top_down(name, make) }
    }
}
