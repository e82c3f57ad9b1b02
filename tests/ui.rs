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

#[test]
fn the_manual_shows_real_messages() {
    let folders =
        fs::read_dir("ui-tests").unwrap().filter_map(|folder| fs::read_dir(folder.unwrap().path()).ok());
    let printed: String =
        folders.flatten().map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let pages = fs::read_dir("docs").unwrap().map(|page| page.unwrap().path()).chain(["README.md".into()]);
    let manual: String = pages.filter_map(|page| fs::read_to_string(page).ok()).collect();
    let shown: Vec<&str> =
        manual.split("```text\nerror").skip(1).filter_map(|rest| rest.split("\n```").next()).collect();
    assert!(shown.len() >= 6);
    for message in shown {
        assert!(printed.contains(message), "error{message}");
    }
}
