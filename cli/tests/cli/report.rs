use crate::{Run, file, sentential};
use std::fs;

const GOOD: &str = r#"grammar! {
    grammar Lists;
    /// A word in lower case.
    token WORD = "[a-z]+";
    /// Items in `()`.
    pub items: [u8; 0] = "(" list<item, ","> ")" {
        let none = []; none
    };
    item = WORD | items | pair<"!">;
    pair<X> = X sign X;
    sign = "-"?;
}"#;

fn report(rules: &str) -> Run {
    sentential(&["report", "-", "-o", "-"], &format!("grammar! {{ grammar G; {rules} }}"))
}

#[track_caller]
fn assert_has(page: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(page.contains(part), "no {part} in {page}"));
}

/// A directory with nothing else in it.
fn directory() -> String {
    let path = file("") + ".d";
    fs::remove_dir_all(&path).ok();
    fs::create_dir(&path).unwrap();
    path
}

#[test]
fn rules_come_as_written_with_diagrams_and_sets() {
    let run = sentential(&["report", "-", "-o", "-"], GOOD);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    assert_has(
        &run.out,
        &[
            "Good</b> under <code>lr</code>",
            "<b>4</b> rules",
            "<th>lalr<td><b class=\"good\">fits",
            "Items in <code>()</code>.",
            "<pre>pub items: [u8; 0] = \"(\" list&lt;item, \",\"&gt; \")\" {\n    let none = []; none\n};</pre>",
            "<a href=\"#rule-item\"><rect",
            "<dt>FIRST<dd>\"-\"  ε<dt>FOLLOW<dd>\"!\"</dl>",
            "<h4>pair&lt;\"!\"&gt;</h4>",
            "<th>WORD<td><code>[a-z]+</code><td><td><p class=\"doc\">A word in lower case.",
        ],
    );
    for link in run.out.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        assert!(link.starts_with('#') && run.out.contains(&format!("id=\"{}\"", &link[1..])), "{link}");
    }
    assert_eq!(run.out, sentential(&["report", "-", "-o", "-"], GOOD).out);
}

#[test]
fn each_method_gets_its_own_tables() {
    for (method, expected) in
        [("lr", [true, false]), ("operator_precedence", [false, true]), ("top_down", [false, false])]
    {
        let run = report(&format!(r#"method {method}; pub s = "(" s ")" | "x";"#));
        assert_eq!(run.status, 0, "{}", run.err);
        assert_eq!(
            ["states", "matrix"].map(|id| run.out.contains(&format!("<section id=\"{id}\""))),
            expected
        );
        assert_eq!([r#""states":[["#, r#""functions":[["#].map(|data| run.out.contains(data)), expected);
    }
}

#[test]
fn conflicts_get_a_whole_page_and_status_1() {
    let run = report(r#"pub e = e "-" e | "x"; spare = "y";"#);
    assert!(run.status == 1 && run.err.contains("error: conflict"), "{}", run.err);
    assert_has(
        &run.out,
        &["conflict: after <code>e \"-\" e</code>", "warning:</b>", "\"#state-4\"", r#""states":[["#],
    );
    let trees: Vec<_> = run
        .out
        .split("<svg class=\"tree\"")
        .skip(1)
        .map(|rest| rest.split("</svg>").next().unwrap())
        .collect();
    assert!(trees.len() == 2 && trees[0] != trees[1]);
    trees
        .iter()
        .for_each(|tree| assert_eq!([">e<", ">\"-\"<", "•"].map(|it| tree.matches(it).count()), [5, 2, 1]));
    for method in ["auto", "simple_precedence", "top_down"] {
        let run = report(&format!(r#"method {method}; pub e = e "-" e | "x";"#));
        assert_eq!(run.status, 1);
        assert_has(&run.out, &["<section id=\"conflicts\"", "id=\"rule-e\""]);
    }
}

#[test]
fn a_broken_grammar_leaves_the_old_page() {
    for rules in ["pub s = ;", "pub s = missing;", r#"pub e = e e | "x" | missing;"#] {
        let (grammar, page) = (file(format!("grammar! {{ grammar G; {rules} }}")), file("old"));
        let run = sentential(&["report", &grammar, "-o", &page], "");
        assert!(run.status == 1 && run.err.contains("error"), "{run:?}");
        assert_eq!(fs::read_to_string(page).unwrap(), "old");
    }
}

#[test]
fn grammar_text_stays_text() {
    let path = directory() + if cfg!(unix) { "/<em>&.rs" } else { "/&.rs" };
    let rules = r#"grammar! {
        /// <em>header
        grammar G;
        /// <em>token
        token T = "<em>+"; describe T "<em>described";
        /// `<em>` &amp;
        pub e = e "</script><em>" e | "<!--" | T | p<"<em>!"> { "</pre><em>"; };
        p<X> = X;
    }"#;
    fs::write(&path, rules).unwrap();
    let page = sentential(&["report", &path, "-o", "-"], "").out;
    assert_has(
        &page,
        &["&lt;/script&gt;&lt;em&gt;", r"\u003c/script>\u003cem>", "&amp;amp;", "&amp;.rs", "\"tree\""],
    );
    assert_eq!(["<em>", "<!--", "</script>"].map(|markup| page.matches(markup).count()), [0, 0, 2]);
}

#[test]
fn no_file_is_lost_or_left_behind() {
    let directory = directory();
    let (grammar, page) = (format!("{directory}/g.rs"), format!("{directory}/g.html"));
    fs::write(&grammar, GOOD).unwrap();
    for output in ["/g.rs", "/./g.rs", "/missing/g.html", ""] {
        assert_eq!(sentential(&["report", &grammar, "-o", &format!("{directory}{output}")], "").status, 2);
    }
    assert_eq!(fs::read_to_string(&grammar).unwrap(), GOOD);
    // A second name for the old page shows that it is replaced, and not written over.
    let old = file("old");
    fs::hard_link(&old, &page).unwrap();
    assert_eq!(sentential(&["report", &grammar, "-o", &page], "").status, 0);
    assert!(fs::read_to_string(page).unwrap().ends_with("</html>\n"));
    assert_eq!(fs::read_to_string(old).unwrap(), "old");
    assert_eq!(fs::read_dir(directory).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn the_input_is_known_through_a_link_or_standard_input() {
    let (grammar, link) = (file(GOOD), directory() + "/link");
    std::os::unix::fs::symlink(&grammar, &link).unwrap();
    assert_eq!(sentential(&["report", &grammar, "-o", &link], "").status, 2);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_sentential"));
    command.args(["report", "-", "-o", &grammar]).stdin(fs::File::open(&grammar).unwrap());
    assert_eq!(command.output().unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(grammar).unwrap(), GOOD);
}

#[test]
fn states_share_their_shifts() {
    let size = |keywords: usize| {
        let each = |count, text: fn(usize) -> String| (0..count).map(text).collect::<Vec<_>>().join(" | ");
        let statements = each(200, |n| format!(r#""s{n}" (word | "own{n}")"#));
        let run =
            report(&format!("pub s = {statements}; word = {};", each(keywords, |n| format!("\"k{n}\""))));
        assert_eq!(run.status, 0, "{}", run.err);
        run.out.len()
    };
    // 200 more keywords are 40,000 more shifts.
    assert!(size(220) - size(20) < 100_000);
}

#[test]
fn fragments_named_skips_and_trailing_lists_are_shown() {
    let run = report(
        r##"/** One digit. */ fragment D = "[0-9]"; token N = "(?&D)+"; skip NOTE = "#.*"; pub all = list_trailing<N, ";">;"##,
    );
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    let fragment = "<i>fragment</i> D<td><code>[0-9]</code><td><td><p class=\"doc\">One digit.";
    assert_has(&run.out, &[fragment, "<code>(?&amp;D)+</code>", "<i>skip</i> NOTE<td><code>#.*</code>"]);
    // The diagram has the separator twice: between the items, and after the last.
    let diagram = run.out.split("<figure>").nth(1).unwrap().split("</figure>").next().unwrap();
    assert_eq!((diagram.matches("<text").count(), diagram.contains("list_trailing")), (3, false));
}

#[test]
fn extern_tokens_are_checked_and_shown_but_not_run() {
    let rules = r#"extern Tok<'_> { NUM: i64 = Tok::Num(_); "+" = Tok::Plus | Tok::And; } pub sum = list1<NUM, "+">;"#;
    let run = report(rules);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    assert_has(
        &run.out,
        &["<th>NUM<td><code>: i64 = Tok::Num(_)</code>", "<code>= Tok::Plus | Tok::And</code>"],
    );
    let path = file(format!("grammar! {{ grammar G; {rules} }}"));
    assert_has(&sentential(&["check", &path], "").out, &["grammar G: good"]);
    let run = sentential(&["parse", &path, "-"], "1+2");
    assert_eq!((run.status, run.out.as_str()), (1, ""));
    assert_has(&run.err, &["`G` has `extern` tokens"]);
}

#[test]
fn the_trees_of_a_conflict_are_named_for_their_moves() {
    assert_has(&report(r#"pub e = e "+" e | "x";"#).out, &["<figcaption>Shift<", "<figcaption>Reduce<"]);
    let page = report(r#"pub s = a | b; a = "x"; b = "x";"#).out;
    assert_has(&page, &["Reduce to <code>a</code>", "Reduce to <code>b</code>"]);
    // The production that starts a parse is no node above the rule's own.
    assert_eq!(page.matches(">s</text>").count(), 2, "{page}");
}
