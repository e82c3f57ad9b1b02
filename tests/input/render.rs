//! The caret stands under the fault, whatever the line holds.

use sentential::Error;

/// The place, the source line and the caret line for an error at `fault`.
fn rendered(before: &str, fault: &str, after: &str) -> [String; 3] {
    let text = [before, fault, after].concat();
    let error = Error::at(&text, before.len()..before.len() + fault.len(), "bad");
    let all = error.render("f", &text).color(false).to_string();
    [1, 3, 4].map(|line| all.split('\n').nth(line).unwrap().to_owned())
}

#[test]
fn tabs_and_wide_characters_keep_the_caret_in_place() {
    assert_eq!(rendered("\ta\t", "b\tc", ""), [" --> f:1:4", "1 |     a    b    c", "  |          ^^^^^^"]);
    assert_eq!(rendered("日本e\u{301}", "語", "x"), [" --> f:1:5", "1 | 日本e\u{301}語x", "  |      ^^"]);
    assert_eq!(rendered("\u{feff}a\x1b", "b", ""), [" --> f:1:3", "1 | a␛b", "  |   ^"]);
}

#[test]
fn each_kind_of_line_end_ends_a_line() {
    for end in ["\n", "\r", "\r\n"] {
        let found = rendered(&format!("a{end}{end}b "), &format!("c{end}d"), end);
        assert_eq!(found, [" --> f:3:3", "3 | b c", "  |   ^"]);
    }
}

#[test]
fn the_end_of_the_input_has_a_caret() {
    assert_eq!(rendered("ab", "", ""), [" --> f:1:3", "1 | ab", "  |   ^"]);
    assert_eq!(rendered("ab\r\n", "", ""), [" --> f:2:1", "2 | ", "  | ^"]);
    assert_eq!(rendered("", "", ""), [" --> f:1:1", "1 | ", "  | ^"]);
}

#[test]
fn a_huge_line_is_cut() {
    let [place, line, carets] = rendered(&"é".repeat(250_000), &"b".repeat(500_000), "c");
    assert_eq!(place, " --> f:1:250001");
    assert_eq!(line, format!("1 | …{}{}…", "é".repeat(60), "b".repeat(60)));
    assert_eq!(carets, format!("  | {}{}", " ".repeat(61), "^".repeat(60)));
}
