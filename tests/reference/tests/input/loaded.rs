//! Runs a grammar without rustc. Its value is the list of its reductions.

use sentential::__private::{Actions, Cause, Reduction, Tables, parser};
use sentential::Parser;
use sentential_constructor::compile_with;
use sentential_reference::harness::subject::Subject;
use sentential_tables::explain::Effort;
use sentential_tables::pack;

/// The parser of `source`, if the constructor accepts it.
pub fn load(source: &str) -> Option<Subject> {
    let built = compile_with(source.parse().unwrap(), Effort::Brief).parser?;
    let tables: &'static Tables = Box::leak(Box::new(Tables::read(pack::pack(&built).leak(), &[])));
    Some(match pack::engine(&built) {
        0 => Subject::bottom_up(source, move || logging::<0>(tables)),
        1 => Subject::bottom_up(source, move || logging::<1>(tables)),
        2 => Subject::bottom_up(source, move || logging::<2>(tables)),
        _ => Subject::top_down(source, move || logging::<3>(tables)),
    })
}

fn logging<const ENGINE: u8>(tables: &'static Tables) -> Parser<'static, Log<ENGINE>, String> {
    parser(tables, 0, Log(String::new()), |log| Some(std::mem::take(&mut log.0)))
}

struct Log<const ENGINE: u8>(String);

impl<'input, const ENGINE: u8> Actions<'input> for Log<ENGINE> {
    const ENGINE: u8 = ENGINE;

    type Borrowed = ();

    fn shift(&mut self, _: u16, text: &str) {
        self.0 += text;
    }

    fn reduce(&mut self, (): &mut (), production: u16, _: &Reduction<'_, 'input>) -> Result<(), Cause> {
        self.0 += &format!("<{production}>");
        Ok(())
    }
}
