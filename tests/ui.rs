//! What rustc shows for each mistake. `TRYBUILD=overwrite cargo test --test ui` rewrites the
//! `.stderr` files. The cases in `ui-tests/pass/` must compile and run; all others must fail.

use std::fs;

#[test]
fn messages() {
    let cases = trybuild::TestCases::new();
    let mut folders: Vec<_> = fs::read_dir("ui-tests").unwrap().map(|entry| entry.unwrap().path()).collect();
    folders.sort();
    for folder in folders.iter().filter(|folder| folder.is_dir() && !folder.ends_with("pass")) {
        cases.compile_fail(folder.join("*.rs"));
    }
    // With a passing case among them, trybuild would build the failing ones one at a time.
    drop(cases);
    trybuild::TestCases::new().pass("ui-tests/pass/*.rs");
}
