use crate::support::{example, file};

/// The tree of `text` on one line, without the outermost list.
fn tree(text: &str) -> String {
    let run = example("lua", &["--tree", "-"], text);
    assert_eq!(run.status, 0, "{text:.60}: {}", run.err);
    let line = run.out.split_whitespace().collect::<Vec<_>>().join(" ");
    line["(chunk".len()..line.len() - 1].trim().to_owned()
}

/// The line and column of each error in `text`.
fn places(text: &str) -> Vec<String> {
    let run = example("lua", &["-"], text);
    assert_eq!((run.status, run.out.as_str()), (1, ""), "{text:.60}");
    run.err.lines().filter_map(|line| Some(line.split_once("--> -:")?.1.to_owned())).collect()
}

#[test]
fn sums_up_each_sample() {
    let paths = ["codecs", "life", "queue", "tasks"].map(|name| format!("examples/programs/{name}.lua"));
    let run = example("lua", &paths.each_ref().map(String::as_str), "");
    assert_eq!((run.status, run.out.lines().count()), (0, 4), "{run:?}");
    assert!(run.out.contains("life.lua: 65 lines, 11 top-level statements\n"), "{run:?}");
}

#[test]
fn every_kind_of_line_end_gives_the_same_sum() {
    for end in ["\n", "\r\n", "\r"] {
        let run = example("lua", &["-"], &"#!lua\n-- two\nx = 1\ny = 2\n".replace('\n', end));
        assert_eq!(run.out, "-: 4 lines, 2 top-level statements\n", "{end:?}");
    }
}

#[test]
fn goes_on_after_a_bad_file() {
    let run = example("lua", &[&file("x = = 1"), "no such file", &file("x = 1")], "");
    assert_eq!((run.status, run.err.matches("error: ").count()), (1, 2));
    assert!(run.out.ends_with(": 1 line, 1 top-level statement\n"), "{run:?}");
    assert_eq!(example("lua", &["--tree"], "").status, 2);
}

#[test]
fn reports_every_error_on_its_line() {
    let text = "#!/usr/bin/lua\nlocal a = 3x\nif a print(a) end\nlocal b <fixed> = '\\q'\nreturn a + * b\n";
    assert_eq!(places(text), ["2:11", "3:6", "4:10", "4:19", "5:12"]);
}

#[test]
fn operators_group_as_in_the_manual() {
    assert_eq!(
        tree("return a or b and c < d | e ~ f & g << h .. i + j // -k ^ l"),
        "(return (chain a Or (chain b And (chain c Less (chain d BitOr (chain e BitXor (chain f BitAnd \
         (chain g ShiftLeft (chain h Concat (chain i Add (chain j FloorDivide (Negate (chain k Power l)))))))))))))"
    );
    assert_eq!(
        tree("return a - b - c, a .. b .. c, a ^ -b ^ c"),
        "(return (chain a Subtract b Subtract c) (chain a Concat (chain b Concat c)) \
         (chain a Power (Negate (chain b Power c))))"
    );
}

#[test]
fn a_bracket_on_a_new_line_continues_a_call() {
    assert_eq!(tree("a = b\n(f)()"), "(assign (to a) (path b (call f) (call)))");
    assert_eq!(tree("a()\n(f)()"), "(path a (call) (call f) (call))");
    assert_eq!(tree("a();\n(f)()"), "(path a (call)) (path (brackets f) (call))");
    assert_eq!(tree("a = 1\n(f)()"), "(assign (to a) 1) (path (brackets f) (call))");
}

#[test]
fn attributes_are_names_elsewhere() {
    assert_eq!(
        tree("local const <close>, close <const> = f:close() goto const ::const::"),
        "(local (names (Close const) (Const close)) (path f (method close))) (goto const) (label const)"
    );
}

#[test]
fn reads_each_literal_as_one_token() {
    let numerals = "3 3. .5 3e2 3.E-2 0xA 0Xa.8p+1 0x.1 0x1P4".split(' ');
    let strings = [r#""\255\0\25x\0011\xfF\u{7FFFFFFF}\'""#, r#"'"\\'"#, "[==[]]]=]]==]", "[[]]"];
    for literal in numerals.chain(strings) {
        assert_eq!(tree(&format!("return {literal}")), format!("(return {literal})"));
    }
    assert_eq!(tree("return 0xe+1"), "(return (chain 0xe Add 1))");
    assert_eq!(tree("f'a\\\r\nb\\z\n\n c'"), r"(path f (call 'a\ b\z c'))");
    assert_eq!(tree("--[=[ ]] \n ]=] f() --[= g()\n--"), "(path f (call))");
}

#[test]
fn refuses_what_lua_does() {
    let values =
        r#"3x 1..2 0x 1e 1e+ 0x1p 1.2.3 0xg 1_0 "\256" "\q" "\x1" "\u{80000000}" "\u{}" "a [[a [=[a]] é"#;
    for value in values.split(' ') {
        assert_eq!(places(&format!("x = {value}"))[0], "1:5", "{value}");
    }
    let texts = [
        "x",
        "(x)",
        "f() = 1",
        "(a) = 1",
        "a:b = 1",
        "return 1 f()",
        "x = {,}",
        "f(a,)",
        "x = 1y = 2",
        "--[[",
        " #!a",
    ];
    for text in texts {
        assert!(!places(text).is_empty(), "{text}");
    }
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    for (link, word) in [("+a", "Add"), (".b", "field"), ("()", "call")] {
        assert_eq!(tree(&format!("x = a{}", link.repeat(100_000))).matches(word).count(), 100_000);
    }
    assert_eq!(
        tree(&format!("if a then {} end", "elseif a then ".repeat(50_000))).matches("when").count(),
        50_001
    );
}

#[test]
fn deep_nesting_is_read_or_refused() {
    let forms = [
        ("(", ").a+1", 2_400),
        ("{", "}", 2_400),
        ("- ", "", 2_400),
        ("a..", "", 1_200),
        ("function() return ", " end", 400),
    ];
    for (open, close, depth) in forms {
        let text = |depth| format!("x = {}1{}", open.repeat(depth), close.repeat(depth));
        assert!(tree(&text(depth)).len() > depth);
        assert_eq!(places(&text(100_000)).len(), 1, "{open}");
    }
}
