//! Runs a program as a process.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};

/// What a process did.
#[derive(Debug)]
pub struct Run {
    /// The exit status.
    pub status: i32,
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub err: String,
}

/// Runs a program with `input` on its standard input.
pub fn run(program: &Path, arguments: &[&str], input: &str) -> Run {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A program may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

/// Runs a program whose standard output has no reader, nor its standard error if `is_all`.
pub fn run_unread(program: &Path, arguments: &[&str], is_all: bool) -> Run {
    let closed = || Stdio::from(std::io::pipe().unwrap().1);
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(closed());
    let output = command.stderr(if is_all { closed() } else { Stdio::piped() }).output().unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: String::new(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The path of a new file in `folder` with `contents`.
pub fn file_in(folder: &str, contents: impl AsRef<[u8]>) -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let number = COUNT.fetch_add(1, Ordering::Relaxed);
    let path = format!("{folder}/{}-{number}.txt", std::process::id());
    std::fs::write(&path, contents).unwrap();
    path
}
