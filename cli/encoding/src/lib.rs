//! Reads a text file in UTF-8, UTF-16 or Windows-1252, for the `sentential` command and the examples.
//!
//! **This crate is internal to Sentential.** Any release may change it.
//!
//! A byte-order mark decides the encoding. Without one, many zeros in every second byte mean UTF-16.
//! Anything else is tried as UTF-8, and then as Windows-1252 if it looks like Western text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{Error, ErrorKind, Read, Result};

/// The text of the file at `path`, or of standard input for `-`.
pub fn read(path: &str) -> Result<String> {
    let mut bytes = Vec::new();
    match path {
        "-" => std::io::stdin().read_to_end(&mut bytes),
        _ => std::fs::File::open(path)?.read_to_end(&mut bytes),
    }?;
    decode(&bytes).map_err(|message| Error::new(ErrorKind::InvalidData, message))
}

/// UTF-16 without a mark, known by the zeros in its Latin characters.
fn unmarked(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_high = |parity: usize| {
        bytes.len().is_multiple_of(2)
            && zeros(parity) * 4 > bytes.len()
            && zeros(1 - parity) * 16 < bytes.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(parity, _)| is_high(parity)).map(|found| found.1)
}

fn decode(bytes: &[u8]) -> std::result::Result<String, String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("the file is in UTF-32; save it as UTF-8".to_owned());
    }
    let declared = Encoding::for_bom(bytes).or_else(|| Some((unmarked(bytes)?, 0)));
    let (encoding, mark) = declared.unwrap_or((UTF_8, 0));
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        return Ok(text.into_owned());
    }
    let has_utf_8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    // Western text has its accents among plain letters; other code pages fill whole words.
    let is_western = !bytes.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let line = || 1 + bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().matches('\n').count());
    match declared {
        Some(_) => Err(format!("the file is not valid {}", encoding.name())),
        None if bytes.contains(&0) => {
            Err("the file is binary, not text in UTF-8, UTF-16 or Windows-1252".to_owned())
        }
        None if is_western && !has_utf_8 && !text.contains(|c| ('\u{80}'..='\u{9f}').contains(&c)) => {
            Ok(text.into_owned())
        }
        None => Err(format!(
            "line {} is not UTF-8, and the file does not look like Windows-1252; save it as UTF-8",
            line()
        )),
    }
}
