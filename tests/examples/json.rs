use crate::support::{example, file};

#[test]
fn prints_compactly() {
    let run = example("json", &[&file("{ \"a\\u00e9 é\" : [1, -0.5e+3, true, null, {}, []]\r\n}\n")], "");
    assert_eq!((run.status, run.out.as_str()), (0, "{\"a\\u00e9 é\":[1,-0.5e+3,true,null,{},[]]}\n"));
}

#[test]
fn refuses_what_the_standard_does() {
    let deep = "[".repeat(1_000_000);
    let bad = [
        "",
        "[1,]",
        "01",
        "1.",
        "+1",
        "\"\t\"",
        "\"\\x\"",
        "\"\\u12\"",
        "{1:2}",
        "nul",
        "1 2",
        "\u{a0}1",
        &deep,
    ];
    for text in bad {
        let run = example("json", &[&file(text)], "");
        assert!(run.status == 1 && run.out.is_empty() && run.err.contains("1:"), "{text:.20}: {run:?}");
    }
    assert_eq!(example("json", &["no such file"], "").status, 1);
    assert_eq!(example("json", &[], "").status, 2);
}
