//! Puts the mended text in the file, encoded as it was.
//!
//! The encoding is the one that gives the file's bytes from the text that was read. So a file that has
//! changed since then is left alone.

use crate::failure::{Failure, Outcome};
use crate::report::output;
use std::collections::HashMap;
use std::fs;

/// Replaces `old` by `new` in the file at `path`, all at once.
pub fn replace(path: &str, old: &str, new: &str) -> Outcome {
    let refuse = |why: &str| Failure::Fault(format!("cannot write {path}: {why}"));
    let metadata = fs::metadata(path).map_err(|error| refuse(&error.to_string()))?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(refuse("it is read-only, or no regular file; `--dry-run` prints the changes"));
    }
    let bytes = fs::read(path).map_err(|error| refuse(&error.to_string()))?;
    let encoded = encode(&bytes, old, new).ok_or_else(|| {
        refuse("it has changed meanwhile, or its encoding cannot be kept; save it as UTF-8")
    })?;
    output::replace(path, &encoded)
}

/// `new`, encoded as `bytes` encode `old`.
fn encode(bytes: &[u8], old: &str, new: &str) -> Option<Vec<u8>> {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        if let Some(mark) = bytes.strip_suffix(&encode(old)[..])
            && (mark.is_empty() || mark == encode("\u{feff}"))
        {
            return Some([mark, &encode(new)].concat());
        }
    }
    // With one byte for each character, the file itself shows the code page.
    let page: HashMap<char, u8> =
        old.chars().zip(bytes.iter().copied()).filter(|pair| !pair.0.is_ascii()).collect();
    let encode = |text: &str| -> Option<Vec<u8>> {
        text.chars().map(|c| if c.is_ascii() { Some(c as u8) } else { page.get(&c).copied() }).collect()
    };
    encode(new).filter(|_| encode(old).is_some_and(|old| old == bytes))
}
