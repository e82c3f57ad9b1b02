use crate::support::{brief, example};

fn tree(text: &str) -> String {
    let run = example("sql", &["--tree", "-"], text);
    assert_eq!(run.status, 0, "{text:.60}: {}", run.err);
    run.out
}

/// The line and column of each error in `text`.
fn places(text: &str) -> Vec<String> {
    let run = example("sql", &["-"], text);
    assert_eq!((run.status, run.out.as_str()), (1, ""), "{text:.60}");
    run.err.lines().filter_map(|line| Some(line.split_once("--> -:")?.1.to_owned())).collect()
}

/// Checks that each text alone is refused.
fn refuses(texts: &[&str]) {
    texts.iter().for_each(|text| assert!(!places(text).is_empty(), "{text}"));
}

#[test]
fn counts_statements() {
    let run = example("sql", &["examples/programs/library.sql"], "");
    assert_eq!(run.out, "examples/programs/library.sql: 10 statements\n", "{run:?}");
    for (text, count) in [("", "0 statements"), (";; -- none", "0 statements"), ("select;;", "1 statement")] {
        assert_eq!(example("sql", &["-"], text).out, format!("-: {count}\n"));
    }
    assert_eq!(example("sql", &["--tree"], "").status, 2);
}

#[test]
fn operators_group_as_in_the_manual() {
    let pairs = [
        ("a or b and not c = d is null", "a or (b and (not ((c = d) is null)))"),
        ("a < b like c || d + e * f ^ -g::int", "a < (b like (c || (d + (e * (f ^ (-(g::int)))))))"),
        ("a - b - c ^ d ^ e", "(a - b) - ((c ^ d) ^ e)"),
        ("-a ^ b at time zone c collate d", "(-a) ^ (b at time zone (c collate d))"),
        ("a not between b and c + d and e", "(a not between b and (c + d)) and e"),
        ("@ a + b operator(s.*) c", "(@ (a + b)) operator(s.*) c"),
        (
            "1 union select 2 intersect select 3 except select 4",
            "1 union (select 2 intersect select 3) except select 4",
        ),
        ("from a join b join c on x on y cross join d", "from (a join (b join c on x) on y) cross join d"),
    ];
    for (bare, bracketed) in pairs {
        assert_eq!(tree(&format!("select {bare}")), tree(&format!("select {bracketed}")), "{bare}");
    }
    assert_ne!(tree("select a - b - c"), tree("select a - (b - c)"));
    refuses(&["select a < b < c", "select a like b like c", "select a between b or c and d"]);
}

#[test]
fn an_operator_ends_before_a_comment_or_a_last_sign() {
    assert_eq!(
        tree("select a*-b<=+c, a+/**/b*c, a||--\nb"),
        tree("select a * - b <= + c, a + b * c, a || b")
    );
    for operator in ["@-", "%-", "!=-", "+/", "<->", "->>", "||/"] {
        assert!(
            tree(&format!("select a{operator}b")).contains(&format!("Symbol({operator:?})")),
            "{operator}"
        );
    }
    refuses(&["select = 1", "select 1 !", "update t set a=~b"]);
}

#[test]
fn keywords_are_names_as_far_as_their_class_allows() {
    tree(
        "create table if (exclude int, generated text, year date, values int); update set set set = set;
         with recursive as (select 1) select double, operator, rows, left(cube, 1), t.from, 1 as from, 2 desc, 3 and
         from rows, index at group by cube, rollup(rollup);
         create index on t (nulls nulls nulls last); alter table t alter type type type, drop if",
    );
    refuses(&[
        "select * from user u, order",
        "create table t (left int)",
        "select between(1)",
        "select 1 year",
    ]);
}

#[test]
fn the_word_after_with_tells_what_it_belongs_to() {
    assert!(tree("create table t as select a::time with /* /**/ */ time zone").contains("has_zone: true"));
    assert!(tree("create table t as select a::time with no data").contains("has_data: false"));
}

#[test]
fn reads_each_literal_as_one_token() {
    let strings = [
        "'a'';'",
        "'a' -- b\n 'c'",
        r"e'\'\xc3\xa9\ud83d\ude00'",
        "$a$ $$;' $a$",
        "U&'!0061' UESCAPE '!'",
        "x'1F'",
    ];
    for text in strings {
        assert!(tree(&format!("select {text}")).contains(&format!("String({text:?})")), "{text}");
    }
    for text in ["1_000", "1.", ".5e-3", "0x_fF", "0o17", "0b10"] {
        assert!(tree(&format!("select {text}")).contains(&format!("Number({text:?})")), "{text}");
    }
    for text in r#"1x 1_ 0x 0b12 1e "" 'a $a$b$A$ /*/**/ e'\0' e'\xff' e'\u12' e'\ud83d' u&'\x'"#.split(' ') {
        assert_eq!(places(&format!("select {text}")), ["1:8"], "{text}");
    }
    refuses(&["select 'a' 'b'"]);
}

#[test]
fn reports_each_bad_statement() {
    let text = "select 1 +;\nselct 2;\nselect from from ';' /* ; */ $$;$$;\nselect 3;\ninsert into t values (1;\nupdate t;";
    assert_eq!(places(text), ["1:11", "2:1", "3:13", "5:24", "6:9"]);
}

#[test]
fn reports_all_that_is_wrong_beyond_the_form() {
    let text = "table a.b.c.d; select f() over (rows 1 following), 1x;\n(select limit 1) limit 2;
create table t (a float(54), unique (a) not valid)";
    assert_eq!(
        brief(&example("sql", &["-"], text).err),
        "error: -:1:7: a table's name has at most three parts
error: -:1:33: this frame ends before it starts
error: -:1:52: malformed number
error: -:2:1: this query has LIMIT twice
error: -:3:19: a float has from 1 to 53 bits
error: -:3:30: this kind of constraint cannot have one of these attributes
"
    );
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    for (link, word) in
        [("+a", "Binary"), ("::t", "Cast"), (" union select", "Union"), (" cross join t", "Cross")]
    {
        let text = format!(
            "select 1 from t{}{}",
            if word == "Cross" { "" } else { " where a" },
            link.repeat(30_000)
        );
        assert_eq!(tree(&text).matches(word).count(), 30_000);
    }
}

#[test]
fn deep_nesting_is_read_or_refused() {
    let forms = [
        ("(", ")+1", 9_900),
        ("not ", "", 9_900),
        ("f(", ")", 4_900),
        ("(select ", ")", 3_200),
        ("array[", "]", 4_900),
    ];
    for (open, close, depth) in forms {
        let text = |depth| format!("select {}1{}", open.repeat(depth), close.repeat(depth));
        tree(&text(depth));
        assert_eq!(places(&text(100_000)).len(), 1, "{open}");
    }
    tree(&format!("select {}{}", "/*".repeat(100_000), "*/".repeat(100_000)));
}
