//! Runs a program, and measures it.

use std::io::Read;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::Result;

/// What a run cost.
#[derive(Clone, Copy)]
pub struct Cost {
    /// The time on the clock.
    pub seconds: f64,
    /// The most memory that any one of its processes held.
    pub megabytes: f64,
    /// Whether it ended within its time.
    pub has_ended: bool,
}

/// Runs `command`, and stops it and all that it has started after `limit`.
pub fn measure(command: &mut Command, limit: Duration) -> Result<Cost> {
    measure_with_status(command, limit, 0)
}

/// Like [`measure`], for a command that is meant to exit with the status `expected`.
pub fn measure_with_status(command: &mut Command, limit: Duration, expected: i32) -> Result<Cost> {
    let start = Instant::now();
    command.stdout(Stdio::null()).stderr(Stdio::piped()).process_group(0);
    let mut child =
        command.spawn().map_err(|error| format!("cannot run {:?}: {error}", command.get_program()))?;
    let (id, (ended, waiting)) = (child.id() as libc::pid_t, mpsc::channel::<()>());
    let watch = std::thread::spawn(move || {
        let is_late = waiting.recv_timeout(limit).is_err();
        // SAFETY: this takes no pointer, and the group is still ours, as its leader has not been waited for.
        is_late && unsafe { libc::kill(-id, libc::SIGKILL) } == 0
    });
    let mut log = String::new();
    child.stderr.take().map(|mut stderr| stderr.read_to_string(&mut log));
    let seconds = start.elapsed().as_secs_f64();
    ended.send(()).ok();
    let has_ended = !watch.join().unwrap_or(false);
    // SAFETY: both pointers are to values of the right types, for which all zeros are valid.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (0, std::mem::zeroed::<libc::rusage>());
        libc::wait4(id, &mut status, 0, &mut usage);
        (status, usage)
    };
    if has_ended && !(libc::WIFEXITED(status) && libc::WEXITSTATUS(status) == expected) {
        return Err(format!("{command:?} failed:\n{log}"));
    }
    let unit = if cfg!(target_os = "macos") { 1e6 } else { 1e3 };
    Ok(Cost { seconds, megabytes: usage.ru_maxrss as f64 / unit, has_ended })
}
