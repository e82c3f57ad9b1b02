//! Writes the page without ever losing a file.

use crate::failure::{Failure, Outcome, print};
use std::fs::{self, File};
use std::io::Write;

/// Refuses an output that is the input under any name.
pub fn check(input: &str, output: &str) -> Outcome {
    if output != "-" && is_same(input, output).unwrap_or(false) {
        return Err(Failure::Call(format!("{output} is the grammar's own file; choose another output")));
    }
    Ok(())
}

#[cfg(unix)]
fn is_same(input: &str, output: &str) -> std::io::Result<bool> {
    use std::os::{fd::AsFd, unix::fs::MetadataExt};
    let input = match input {
        "-" => File::from(std::io::stdin().as_fd().try_clone_to_owned()?).metadata()?,
        path => fs::metadata(path)?,
    };
    let output = fs::metadata(output)?;
    Ok(input.is_file() && (input.dev(), input.ino()) == (output.dev(), output.ino()))
}

#[cfg(not(unix))]
fn is_same(input: &str, output: &str) -> std::io::Result<bool> {
    Ok(fs::canonicalize(input)? == fs::canonicalize(output)?)
}

/// Puts all of `page` at `output`, or leaves what is there.
pub fn write(output: &str, page: &str) -> Outcome {
    if output == "-" {
        return print(page);
    }
    replace(output, page.as_bytes())
}

/// Puts all of `page` in the file at `output`, or leaves what is there.
pub fn replace(output: &str, page: &[u8]) -> Outcome {
    let message = |error| format!("cannot write {output}: {error}");
    let old = fs::metadata(output).ok();
    // A rename would replace a pipe or a device.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(output, page).map_err(|error| Failure::Call(message(error)));
    }
    // A symbolic link stays one.
    let target = fs::canonicalize(output).unwrap_or_else(|_| output.into());
    let temporary = target.with_file_name(format!(".sentential-{}.tmp", std::process::id()));
    let mut file = File::create_new(&temporary).map_err(|error| Failure::Call(message(error)))?;
    let written = old
        .map_or(Ok(()), |old| file.set_permissions(old.permissions()))
        .and_then(|()| file.write_all(page))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&temporary, &target)).map_err(|error| {
        fs::remove_file(&temporary).ok();
        Failure::Fault(message(error))
    })
}
