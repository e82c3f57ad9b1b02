use crate::support::{example, file};

#[test]
fn blocks_follow_the_indentation() {
    assert_eq!(
        example("outline", &["examples/programs/trip.outline"], "").out,
        "food 37\ntrip 77\ntotal 107\n"
    );
    let run = example("outline", &[&file("a:\nb 1\n")], "");
    assert!(
        run.status == 1 && run.err.contains("expected an indented line") && run.err.contains(":2:1"),
        "{run:?}"
    );
}

#[test]
fn every_encoding_gives_the_same_result_or_is_named() {
    let text = "café:\r\n\tthé 2\r\n";
    let utf_16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let marked = format!("\u{feff}{text}").into_bytes();
    for bytes in [
        marked,
        latin,
        utf_16(u16::to_le_bytes, "\u{feff}"),
        utf_16(u16::to_be_bytes, "\u{feff}"),
        utf_16(u16::to_le_bytes, ""),
    ] {
        assert_eq!(example("outline", &[&file(&bytes)], "").out, "café 2\ntotal 2\n", "{bytes:?}");
    }
    let refused: [(&[u8], &str); 4] = [
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (b"\xFF\xFEa", "UTF-16LE"),
        (b"\xC3\xA9 1\n\xE9 2", "line 2 is not UTF-8"),
        (b"\x7FELF\0\0\x01\xFF\xC3", "binary"),
    ];
    for (bytes, words) in refused {
        let run = example("outline", &[&file(bytes)], "");
        assert!(run.status == 1 && run.err.contains(words), "{run:?}");
    }
}

#[test]
fn an_encoding_is_guessed_aloud_or_named() {
    let path = file(b"\xEF\xF0\xE8\xE2\xE5\xF2:\n a 2");
    let run = example("outline", &[&path], "");
    assert!(run.out.starts_with("привет 2") && run.err.contains("read as windows-1251"), "{run:?}");
    let run = example("outline", &["--encoding", "latin1", &path], "");
    assert!(run.out.starts_with("ïðèâåò 2") && run.err.is_empty(), "{run:?}");
    assert_eq!(example("outline", &[&path, "--encoding", "morse"], "").status, 2);
}
