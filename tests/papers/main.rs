//! The worked examples of the four papers, against their printed results.

mod foxley_king;
mod jipdec;
mod kadwa;
mod rucker;

use sentential::Relations;

/// The rows of a matrix, with `.` for a blank cell. `names` are parted by blanks.
fn matrix(relations: Relations, names: &str) -> Vec<String> {
    let cell = |left, right| {
        let signs: String = relations.between(left, right).map(|relation| relation.to_string()).collect();
        if signs.is_empty() { ".".to_owned() } else { signs }
    };
    names.split(' ').map(|left| names.split(' ').map(|right| cell(left, right)).collect()).collect()
}

/// The errors that `method` gives for `rules`.
fn errors(method: &str, rules: &str) -> Vec<String> {
    let source = format!("grammar G; method {method}; {rules}");
    let compilation = sentential_constructor::compile(source.parse().unwrap());
    compilation.report.all().iter().map(|error| error.message.clone()).collect()
}
