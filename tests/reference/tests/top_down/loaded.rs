//! Runs a top-down grammar without rustc, and so without its actions.

use sentential::__private::{Actions, Cause, Engine, Reads, Reduction, Tables, parser};
use sentential::Tree;
use sentential_constructor::compile;
use sentential_tables::pack;

/// A parser that is ready to run.
pub struct Loaded(&'static Tables);

impl Loaded {
    /// The parser of `source`, if the constructor accepts it.
    pub fn new(source: &str) -> Option<Self> {
        let parser = compile(source.parse().unwrap()).parser?;
        Some(Self(Box::leak(Box::new(Tables::read(pack::pack(&parser).leak(), &[])))))
    }

    /// The tree of a short `text`.
    pub fn tree<'input>(&self, text: &'input str) -> Tree<'input> {
        parser(self.0, 0, Idle, |_| Some(())).max_depth(50).tree(text)
    }
}

struct Idle;

impl Reads for Idle {
    type Input = str;
}

impl<'input> Actions<'input> for Idle {
    const ENGINE: Engine = Engine::TopDown;

    type Borrowed = ();

    fn reduce(&mut self, (): &mut (), _: u16, _: &Reduction<'_, 'input>) -> Result<(), Cause> {
        Ok(())
    }
}
