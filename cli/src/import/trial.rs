//! Compiles the output, to learn what it still needs.

use super::conflicts;
use super::write::Module;
use sentential_constructor::diagnostic::Severity;
use sentential_constructor::{Compilation, compile_with};
use sentential_tables::base::method::Method;
use sentential_tables::explain::Effort;
use sentential_tables::methods::{Attempt, Engine};

/// Settles conflicts and marks the levels that settle none. Fails with why else the module does not compile.
pub fn finish(module: &mut Module) -> Result<(), String> {
    let mut compilation = compile(module)?;
    if let (Some(grammar), Some(_)) = (&compilation.grammar, &compilation.conflicts) {
        let attempt = Attempt::new(grammar, Method::Lr).map_err(|error| error.message)?;
        let lr = attempt.engine.lr().ok_or("it has no LR tables")?;
        if !conflicts::settle(&mut module.model, grammar, &attempt.bnf, lr) {
            mark_idle_levels(module, &compilation, &attempt.engine);
            return Ok(());
        }
        compilation = compile(module)?;
    }
    let Some(parser) = &compilation.parser else {
        let first = compilation.report.all().iter().find(|found| found.severity == Severity::Error);
        return Err(first.and_then(|error| error.message.lines().next()).unwrap_or_default().to_owned());
    };
    mark_idle_levels(module, &compilation, &parser.engine);
    Ok(())
}

fn compile(module: &Module) -> Result<Compilation, String> {
    let tokens = module.body().parse().map_err(|error| format!("{error}"))?;
    Ok(compile_with(tokens, Effort::Brief))
}

fn mark_idle_levels(module: &mut Module, compilation: &Compilation, engine: &Engine) {
    let ids: Vec<_> = compilation.grammar.iter().flat_map(|grammar| grammar.levels.ids()).collect();
    // From the end, as the output may have one more level below the file's.
    for (level, &id) in module.model.levels.iter_mut().rev().zip(ids.iter().rev()) {
        level.is_idle = !engine.uses(id);
    }
}
