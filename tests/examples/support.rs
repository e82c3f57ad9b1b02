//! Runs the examples as processes.

use sentential_reference::harness::process;
pub use sentential_reference::harness::process::Run;
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

/// The folder of the examples' programs, which are built first, as one test alone does not build them.
fn folder() -> &'static PathBuf {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let profile = std::env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
        let mut build = Command::new(env!("CARGO"));
        build.args(["build", "--quiet", "--workspace", "--examples"]);
        build.args(profile.ends_with("release").then_some("--release"));
        assert!(build.status().unwrap().success());
        profile.join("examples")
    })
}

/// The path of a new file with `contents`.
pub fn file(contents: impl AsRef<[u8]>) -> String {
    process::file_in(env!("CARGO_TARGET_TMPDIR"), contents)
}

/// Runs an example with `input` on its standard input.
pub fn example(name: &str, arguments: &[&str], input: &str) -> Run {
    process::run(&folder().join(name), arguments, input)
}

/// Runs an example whose standard output has no reader, nor its standard error if `is_all`.
pub fn unread(name: &str, arguments: &[&str], is_all: bool) -> Run {
    process::run_unread(&folder().join(name), arguments, is_all)
}

/// The errors that were rendered in `err`, each as `NAME:LINE:COLUMN: message` on a line. Other lines stay.
pub fn brief(err: &str) -> String {
    let one = |error: &str| match error.split_once("--> ") {
        Some((message, rest)) => {
            format!("error: {}: {}\n", rest.lines().next().unwrap(), &message.trim()[7..])
        }
        None => format!("{}\n", error.trim_end()),
    };
    err.split("\n\n").map(one).collect()
}
