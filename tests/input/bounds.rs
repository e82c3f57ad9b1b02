//! Memory and work on big and hostile inputs. `GARBAGE_BYTES` sets the size of the garbage.

use crate::allocator::measure;
use crate::languages::{READ, blocks, fenced, lines, scripts, templates};
use sentential_reference::Rng;
use sentential_reference::harness::subject::Options;

/// Texts of `size` bytes or so that are wrong in different ways.
fn garbage(pieces: &[&str], size: usize) -> Vec<String> {
    let mut rng = Rng::new(1);
    let mut shuffled = String::new();
    while shuffled.len() < size {
        shuffled.extend([rng.pick(pieces), rng.pick(&[" ", " ", " ", "\n"])]);
    }
    let fill = |start: &str, unit: &str| start.to_owned() + &unit.repeat(size / unit.len());
    let fences = (1..).map(|length| "~".repeat(length) + " ").take((2 * size).isqrt());
    vec![
        shuffled,
        fill("", "?"),
        fill("", "? "),
        fill("", "{"),
        fill("x = ", "("),
        fill(&"{".repeat(size / 1000), " x"),
        fill("", "`${"),
        fill("x = \"", "\\\""),
        fill("", "/* "),
        fences.collect::<Vec<_>>().into_iter().rev().collect(),
    ]
}

#[test]
fn garbage_takes_linear_memory() {
    let size = std::env::var("GARBAGE_BYTES").map_or(2000, |bytes| bytes.parse().unwrap());
    for language in [blocks(), lines(), templates(), scripts()] {
        for text in garbage(language.pieces, size) {
            for (subject, _) in &language.parsers {
                let options =
                    Options { max_errors: Some(if size > 2000 { 100 } else { 1 }), ..Options::default() };
                let usage = measure(|| {
                    assert!(subject.calls.parse(&text, options).is_err());
                    assert!(!subject.calls.recover(&text, options).errors.is_empty());
                    assert_eq!(subject.calls.tree(&text, options).root().span(), 0..text.len());
                });
                let for_repairs = if subject.name.starts_with("lr") { 32 << 20 } else { 0 };
                assert!(
                    usage.peak < 500 * size + for_repairs,
                    "{}, {:?}: {usage:?}",
                    subject.name,
                    &text[..9]
                );
            }
        }
    }
}

#[test]
fn a_function_that_keeps_failing_reads_the_text_a_bounded_number_of_times() {
    let text: String = (1..400).rev().map(|length| "~".repeat(length) + " ").collect();
    for subject in lines().subjects() {
        READ.set(0);
        assert!(!subject.calls.recover(&text, Options::default()).errors.is_empty());
        assert!(READ.get() < 250 * text.len(), "{}: {} times", subject.name, READ.get() / text.len());
    }
}

sentential::grammar! {
    grammar Count;
    skip r"\s+";
    skip r"#[^\n]*";
    pub total: usize = .EMPTY { 0 } | n:total "(" names:.ID* ")" { n + names.len() } | n:total .STRING { n + 1 };
}

/// The most memory that `Count` holds for `unit` over and over.
fn pushed(unit: &str, times: usize, wanted: usize) -> usize {
    let usage = measure(|| {
        let mut push = Count::total_parser().push();
        push.feed("\"a\"").unwrap();
        (0..times).for_each(|_| push.feed(unit).unwrap());
        assert_eq!(push.finish().unwrap(), 1 + wanted * times);
    });
    usage.peak
}

#[test]
fn push_keeps_its_memory_level() {
    assert_eq!(pushed("(a b) \"c\"\n", 5000, 3), pushed("(a b) \"c\"\n", 50, 3));
}

#[test]
fn a_huge_token_fed_byte_by_byte_is_read_a_few_times() {
    let size = 200_000;
    let usage = measure(|| {
        let mut push = Count::total_parser().push();
        format!("\"{}\"", "é".repeat(size / 2)).bytes().for_each(|byte| push.feed([byte]).unwrap());
        assert_eq!(push.finish().unwrap(), 1);
    });
    assert!(usage.total < 10 * size, "{usage:?}");

    let mut push = lines().subjects().next().unwrap().calls.push();
    format!("x = ~{}~\n", "a".repeat(size)).bytes().for_each(|byte| push.feed(&[byte]).unwrap());
    assert_eq!(push.finish().unwrap().len(), size + 5);
    // A short token is tried after each byte.
    assert!(READ.get() < 4 * size + 4100 * 4100 / 2, "{}", READ.get());
}

#[test]
fn push_drops_skipped_text() {
    assert_eq!(pushed("# remark\n", 5000, 0), pushed("# remark\n", 50, 0));
}

#[test]
fn open_rules_do_not_each_read_the_lost_text() {
    sentential::grammar! {
        grammar Nest;
        method top_down;
        token RAW = "~" with fenced;
        pub item = "(" item ")" | RAW | .RECOVER;
    }
    let text = "(".repeat(200) + &"~a~".repeat(200);
    assert!(!Nest::item_parser().recover(&text).errors.is_empty());
    assert!(READ.get() < 10 * text.len(), "{} times", READ.get() / text.len());
}

sentential::grammar! {
    grammar Short;
    skip " ";
    pub flat = ("x" | ";")*;
    pub deep = .EMPTY | deep item;
    item = "x" ";" | .RECOVER ";";
}

#[test]
fn a_tree_takes_under_thirty_bytes_a_node() {
    for (is_flat, unit) in [(true, "x;"), (true, "x ; "), (false, "x;")] {
        let (text, mut nodes) = (unit.repeat(33_000), 0);
        let tree =
            || if is_flat { Short::flat_parser().tree(&text) } else { Short::deep_parser().tree(&text) };
        let usage = measure(|| nodes = tree().nodes().len());
        assert!(nodes > 66_000 && usage.peak < 30 * nodes, "{usage:?} for {nodes} nodes");
    }
}

#[test]
fn a_list_of_errors_says_whether_it_stops_short() {
    for (count, has_more) in [(100, false), (101, true), (150, true)] {
        let text = "x; x x; x; x;".repeat(count);
        let (recovered, tree) = (Short::deep_parser().recover(&text), Short::deep_parser().tree(&text));
        assert_eq!(
            (recovered.errors.len(), recovered.has_more_errors, tree.has_more_errors()),
            (100, has_more, has_more)
        );
    }
}

#[test]
fn rendering_does_not_count_the_lines_again() {
    let error = Short::deep("x; ;").unwrap_err();
    // Had it counted, it would have found the third line.
    assert!(error.render("f", "\n\n ;").to_string().contains("f:1:4"));
}
