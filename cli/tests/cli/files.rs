//! Encodings, line ends, and readers that go away.

use crate::{file, process, sentential};

const ANY: &str = r#"grammar! { grammar Ä; token T = r"[^\u{feff}]+"; pub s = T; }"#;

#[test]
fn an_encoding_is_guessed_aloud_or_named() {
    let grammar = file(ANY);
    let samples: [(&[u8], &str, &str); 4] = [
        (b"P\xF8\xEDli\x9A \x9Elu\x9Dou\xE8k\xFD k\xF9\xF2", "windows-1250", "Příliš žluťoučký kůň"),
        (b"\x82\xB1\x82\xF1\x82\xC9\x82\xBF\x82\xCD\x90\xA2\x8A\x45", "Shift_JIS", "こんにちは世界"),
        (b"\xE4\xE4\xF6\xF6", "windows-1252", "ääöö"),
        (b"d\xE9j\xE0 vu, gar\xE7on", "windows-1252", "déjà vu, garçon"),
    ];
    for (bytes, name, text) in samples {
        let run = sentential(&["parse", &grammar, &file(bytes)], "");
        assert!(run.out.contains(text) && run.err.contains(&format!("read as {name}")), "{run:?}");
        let run = sentential(&["parse", &grammar, &file(bytes), "--encoding", name], "");
        assert!(run.out.contains(text) && run.err.is_empty(), "{run:?}");
    }
    assert!(sentential(&["parse", &grammar, &file(b"\xE8"), "--encoding", "cp1250"], "").out.contains('č'));
    assert_eq!(sentential(&["check", &grammar, "--encoding", "morse"], "").status, 2);
}

#[test]
fn one_byte_order_mark_is_passed_over_and_no_more() {
    for (text, status) in [("\u{feff}a", 0), ("\u{feff}\u{feff}a", 1)] {
        for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()] {
            assert_eq!(sentential(&["parse", &file(ANY), &file(bytes)], "").status, status, "{text:?}");
        }
    }
}

#[test]
fn a_lone_cr_ends_a_comment_with_a_warning() {
    let run = sentential(&["check", "-"], &format!("// A comment.\r{ANY}\r"));
    assert!(run.status == 0 && run.err.contains("lines end in CR alone"), "{run:?}");
    assert_eq!(sentential(&["check", "-"], &format!("// A comment.\r\n{ANY}\r\n")).err, "");
}

#[test]
fn a_run_ends_quietly_when_nothing_reads_it() {
    let arguments = ["run", "--target", "polish", &file("1,*PRT,*HLT,*END")];
    let run = process::run_unread(env!("CARGO_BIN_EXE_sentential").as_ref(), &arguments, false);
    assert!(run.status == 0 && run.err.is_empty(), "{run:?}");
}
