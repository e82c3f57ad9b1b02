//! Reads a text file as people save it, for the `sentential` command and the examples.
//!
//! **This crate is internal to Sentential.** Any release may change it.
//!
//! A byte-order mark decides the encoding, or else the caller. Without either, many zeros in every second
//! byte mean UTF-16. Anything else is tried as UTF-8, and then as the code page that its letters suggest.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{Error, ErrorKind, Read, Result};

pub use encoding_rs::Encoding;

/// What a file holds.
pub struct Text {
    /// Its text. A byte-order mark is left out, unless it is the first of two: a parser passes over one
    /// mark, and must see what it would see in the file.
    pub text: String,
    /// What to tell the user, if the encoding is a guess.
    pub warning: Option<String>,
}

/// What the user has said of the encoding.
#[derive(Clone, Copy)]
pub enum Choice {
    /// Nothing.
    Guess,
    /// It is this one.
    Always(&'static Encoding),
    /// It is this one, unless it is UTF-8.
    Otherwise(&'static Encoding),
}

/// The encoding that has this name or alias, in any letter case.
pub fn named(name: &str) -> std::result::Result<&'static Encoding, String> {
    let spellings = [name.to_owned(), name.replace(['-', '_'], "")];
    let known = spellings.iter().find_map(|name| Encoding::for_label_no_replacement(name.as_bytes()));
    known.ok_or_else(|| {
        format!("unknown encoding `{name}`; some are utf-8, utf-16le, windows-1250 and shift_jis")
    })
}

/// The text of the file at `path`, or of standard input for `-`.
pub fn read(path: &str, choice: Choice) -> Result<Text> {
    let mut bytes = Vec::new();
    match path {
        "-" => std::io::stdin().read_to_end(&mut bytes),
        _ => std::fs::File::open(path)?.read_to_end(&mut bytes),
    }?;
    decode(&bytes, choice).map_err(|message| Error::new(ErrorKind::InvalidData, message))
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

fn decode(bytes: &[u8], choice: Choice) -> std::result::Result<Text, String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("the file is in UTF-32; save it as UTF-8".to_owned());
    }
    let chosen = match choice {
        Choice::Always(encoding) => Some(encoding),
        Choice::Otherwise(encoding) if str::from_utf8(bytes).is_err() => Some(encoding),
        _ => unmarked(bytes),
    };
    let declared = Encoding::for_bom(bytes).or(chosen.map(|encoding| (encoding, 0)));
    let (encoding, mark) = declared.unwrap_or((UTF_8, 0));
    let start = if bytes[mark..].starts_with(&bytes[..mark]) { 0 } else { mark };
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[start..]) {
        Some(text) => Ok(Text { text: text.into_owned(), warning: None }),
        None if declared.is_some() => Err(format!("the file is not valid {}", encoding.name())),
        None if bytes.contains(&0) => Err("the file is binary, not text".to_owned()),
        None => guess(bytes),
    }
}

/// Reads `bytes`, which are not UTF-8.
fn guess(bytes: &[u8]) -> std::result::Result<Text, String> {
    let line = 1 + bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().matches('\n').count());
    let good = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    if good >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
        return Err(format!(
            "line {line} is not UTF-8, though much of the file is; mend it, or give `--encoding`"
        ));
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    // A few letters tell little. If they make Western words, that is the likeliest.
    let is_western = |byte: &u8| b"\xC4\xC5\xD6\xDC\xDF\xE4\xE5\xE9\xF6\xFC".contains(byte);
    let mut high = bytes.iter().filter(|byte| !byte.is_ascii());
    let encoding = if high.all(is_western) { WINDOWS_1252 } else { detector.guess(None, false) };
    let warning = format!(
        "line {line} is not UTF-8, so the file is read as {}; `--encoding` names another",
        encoding.name()
    );
    Ok(Text { text: encoding.decode_without_bom_handling(bytes).0.into_owned(), warning: Some(warning) })
}
