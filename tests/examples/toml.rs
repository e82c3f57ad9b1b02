use crate::support::{brief, example, file};

fn json(text: &str) -> String {
    let run = example("toml", &["-"], text);
    assert_eq!(run.status, 0, "{text:.60}: {}", run.err);
    run.out.trim_end().to_owned()
}

/// The same with no quotes, and with each scalar as `<type value>`.
fn value(text: &str) -> String {
    let json = json(text).replace(r#"{"type":""#, "<").replace(r#"","value":""#, " ");
    json.replace(r#""}"#, ">").replace('"', "")
}

/// Each error as `LINE:COLUMN: message`.
fn errors(text: impl AsRef<[u8]>) -> Vec<String> {
    let path = file(text);
    let run = example("toml", &[&path], "");
    assert_eq!((run.status, run.out.as_str()), (1, ""), "{}", run.err);
    brief(&run.err).lines().map(|line| line.replace(&format!("error: {path}:"), "")).collect()
}

fn places(text: impl AsRef<[u8]>) -> Vec<String> {
    errors(text).iter().map(|error| error.split(": ").next().unwrap().to_owned()).collect()
}

#[test]
fn prints_tagged_json() {
    assert_eq!(json(""), "{}");
    assert_eq!(json("\u{FEFF}a = [true] # é\r\n"), r#"{"a":[{"type":"bool","value":"true"}]}"#);
}

#[test]
fn a_word_is_a_key_or_a_value_by_its_place() {
    assert_eq!(
        value("1.5 = 1.5\ntrue = true\n2001-02-03 = 2001-02-03\ninf = -inf\n[[a]]\nb = [[0x1F]]"),
        "{1:{5:<float 1.5>},2001-02-03:<date-local 2001-02-03>,a:[{b:[[<integer 31>]]}],\
         inf:<float -inf>,true:<bool true>}"
    );
}

#[test]
fn scalars_have_their_values() {
    for (text, expected) in [
        ("-9_223_372_036_854_775_808", "integer -9223372036854775808"),
        ("0o17", "integer 15"),
        ("0b1_01", "integer 5"),
        ("+1_0.5e-1", "float 1.05"),
        ("-nan", "float nan"),
        ("2000-02-29 23:59:60.5z", "datetime 2000-02-29T23:59:60.5Z"),
        ("2001-02-03t04:05:06", "datetime-local 2001-02-03T04:05:06"),
        ("04:05:06", "time-local 04:05:06"),
    ] {
        assert_eq!(value(&format!("a = {text}")), format!("{{a:<{expected}>}}"));
    }
    for (text, expected) in [
        (r#""\u00E9\U0001F600\t\"""#, r#"é😀\u0009\""#),
        (r"'\n'", r"\\n"),
        ("\"\"\"\r\na \\ \n\n  b\n\"\"\"\"\"", r#"a b\n\"\""#),
        ("''''a''\\'''", r"'a''\\"),
    ] {
        assert_eq!(
            json(&format!("a = {text}")),
            format!(r#"{{"a":{{"type":"string","value":"{expected}"}}}}"#)
        );
    }
}

#[test]
fn only_an_array_has_line_ends_and_a_last_comma() {
    assert_eq!(value("a = [ # one\n {}\n ,\n\n { b = [\n] },\n]"), "{a:[{},{b:[]}]}");
    for text in ["a = {b = 1,}", "a = {\n}", "a = [,]", "a =\n1", "a = 1 b = 2", "a = 1\rb = 2", "[ [a]]"] {
        assert!(!errors(text).is_empty());
    }
}

#[test]
fn tables_are_defined_once() {
    assert_eq!(value("[a.b]\n[a]\nc.d = []\n[a.c.e]"), "{a:{b:{},c:{d:[],e:{}}}}");
    assert_eq!(value("[[a]]\n[a.b]\n[[a]]\n[a.b]"), "{a:[{b:{}},{b:{}}]}");
    for (text, place) in [
        ("a = 1\n'a' = 2", "2:1"),
        ("a = 1\na.b = 2", "2:1"),
        ("[a]\n[a]", "2:2"),
        ("a.b = 1\n[a]", "2:2"),
        ("[a.b]\n[a]\nb.c = 1", "3:1"),
        ("a = {}\n[a.b]", "2:2"),
        ("a = {b = {}, b.c = 1}", "1:14"),
        ("a = []\n[[a]]", "2:3"),
        ("[[a]]\n[a]", "2:2"),
        ("[a.b]\n[[a]]", "2:3"),
    ] {
        assert_eq!(places(text), [place], "{text}");
    }
}

#[test]
fn reports_faults_of_every_kind_together() {
    let text =
        b"a = 1900-02-29\nb = = 1\nc = \"\\q\\uD800\x01\"\n# \xFF\nd = 0x8000000000000000\na = 24:00:00\n";
    let errors = errors(text);
    assert!(errors[1].starts_with("2:5: expected "), "{errors:?}");
    assert_eq!(
        [&errors[..1], &errors[2..]].concat(),
        [
            "1:13: the day must be from 01 to 28",
            "3:6: unknown escape",
            "3:8: this is not a Unicode scalar value",
            "3:14: a string cannot have the control character U+0001",
            "4:3: the byte 0xFF is not UTF-8 here",
            "5:5: this integer does not fit in 64 bits",
            "6:1: this key is already defined, as a value",
            "6:5: the hour must be from 00 to 23",
        ]
    );
}

#[test]
fn a_bad_header_does_not_spoil_its_pairs() {
    assert_eq!(places("a = 1\n[b\na = 1\n[c]\n[c]\na = 1\na = 2\n"), ["2:3", "5:2", "7:1"]);
}

#[test]
fn stops_after_a_hundred_errors() {
    let errors = errors("a = 1\n".repeat(200));
    assert!(errors.len() == 101 && errors[100].contains("stopped after 100 errors"), "{errors:?}");
}

#[test]
fn survives_deep_nesting() {
    let nest = |depth: usize| format!("a = {}{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(json(&nest(1_000)).matches('[').count(), 1_000);
    assert!(errors(nest(100_000))[0].contains("deep"));
    assert_eq!(json(&format!("[{}a]", "a.".repeat(50_000))).matches('{').count(), 50_002);
}
