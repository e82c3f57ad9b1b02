//! Runs a grammar without rustc. Its value is the list of its reductions.

use sentential::__private::{Actions, Cause, Engine, Reads, Reduction, Tables, parser};
use sentential::Parser;
use sentential_constructor::compile_with;
use sentential_reference::harness::subject::Subject;
use sentential_tables::explain::Effort;
use sentential_tables::pack;

/// The parser of `source`, if the constructor accepts it.
pub fn load(source: &str) -> Option<Subject> {
    let built = compile_with(source.parse().unwrap(), Effort::Brief).parser?;
    let tables: &'static Tables = Box::leak(Box::new(Tables::read(pack::pack(&built).leak(), &[])));
    let marker = built.grammar.recover.map(|terminal| terminal.0 as u16);
    Some(match pack::engine(&built) as usize {
        0 => Subject::bottom_up(source, move || logging::<0>(tables, marker)),
        1 => Subject::bottom_up(source, move || logging::<1>(tables, marker)),
        2 => Subject::bottom_up(source, move || logging::<2>(tables, marker)),
        _ => Subject::top_down(source, move || logging::<3>(tables, marker)),
    })
}

fn logging<const ENGINE: usize>(
    tables: &'static Tables,
    marker: Option<u16>,
) -> Parser<'static, Log<ENGINE>, String> {
    parser(tables, 0, Log(String::new(), marker), |log| Some(std::mem::take(&mut log.0)))
}

/// The log, and the terminal for `.RECOVER`, whose text a user's tokens do not have.
struct Log<const ENGINE: usize>(String, Option<u16>);

impl<const ENGINE: usize> Reads for Log<ENGINE> {
    type Input = str;
}

impl<'input, const ENGINE: usize> Actions<'input> for Log<ENGINE> {
    const ENGINE: Engine = Engine::ALL[ENGINE];

    type Borrowed = ();

    fn shift(&mut self, terminal: u16, text: &str) {
        self.0 += if Some(terminal) == self.1 { "" } else { text };
    }

    fn reduce(&mut self, (): &mut (), production: u16, _: &Reduction<'_, 'input>) -> Result<(), Cause> {
        self.0 += &format!("<{production}>");
        Ok(())
    }
}
