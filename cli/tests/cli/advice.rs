//! The advice on conflicts, judged by the trees of the grammars that `fix` makes of it.

use crate::{file, sentential};
use sentential_reference::Rng;

fn grammar(rules: &str) -> String {
    format!("grammar! {{ grammar G; skip \" \"; {rules} }}")
}

/// The grammar with all advice applied. It must then compile without a word.
fn mended(rules: &str) -> String {
    let run = sentential(&["fix", "-"], &grammar(rules));
    assert!(run.status == 0 && !run.err.contains("warning"), "{rules}\n{}", run.err);
    run.out
}

/// The tree of `input`, with brackets around each phrase of several parts.
fn tree(grammar: &str, input: &str) -> String {
    let run = sentential(&["parse", &file(grammar), "-"], input);
    assert_eq!(run.status, 0, "{grammar}\n{input}\n{}", run.err);
    let mut open: Vec<Vec<String>> = vec![Vec::new()];
    for line in run.out.lines().chain([""]) {
        while open.len() > (line.len() - line.trim_start().len()) / 2 + 1 {
            let parts = open.pop().unwrap();
            let phrase = if parts.len() > 1 { format!("({})", parts.join(" ")) } else { parts.concat() };
            open.last_mut().unwrap().extend((!phrase.is_empty()).then_some(phrase));
        }
        let span = line.split(' ').find_map(|word| {
            let (from, to) = word.split_once("..")?;
            Some(from.parse().ok()?..to.parse().ok()?)
        });
        let text = span.filter(|_| line.contains('"')).map(|span| input[span].trim().to_owned());
        open.push(text.into_iter().collect());
    }
    open[0].concat()
}

/// Each of `readings` is a tree, and without its brackets an input.
fn assert_reads(rules: &str, readings: &[&str]) {
    let mended = mended(rules);
    for reading in readings {
        assert_eq!(tree(&mended, &reading.replace(['(', ')'], "")), format!("({reading})"), "{mended}");
    }
}

fn help(rules: &str) -> String {
    sentential(&["check", "-"], &grammar(rules)).err
}

#[test]
fn a_rule_of_operators_is_written_in_place() {
    let rules = r#"left "+" "-"; pub e = e op e | .INTEGER; op = "+" | "-";"#;
    assert!(help(rules).contains(r#"write the operators in place of `op`, as `("+" | "-")`"#));
    assert_reads(rules, &["(8 - 2) - 1"]);
    for rules in [
        r#"pub e = e op e | .ID; op = "+" | "-" | "*";"#,
        r#"pub e = e op e | .ID; op = add | "*"; add = "+" | "-";"#,
        r#"pub e = e add e | e mul e | .ID; add = "+" | "-"; mul = "*";"#,
        r#"pub e = e op e | .ID; op = "+" | "-" | "*" | "/" | "%" | "<" | ">" | "==" | "&&" | "||";"#,
        r#"pub e = e ("+" | "-" | "*" | "/" | "%" | "<" | ">" | "==" | "&&" | "||") e | .ID;"#,
        r#"pub e: u8 = a:e o:op b:e { a + o + b } | .ID { 0 }; op: u8 = "+" { 1 } | "-" { 2 } | "*" { 3 };"#,
        r#"pub e = sum | product | .ID; sum = e ("+" | "-") e; product = e "*" e;"#,
    ] {
        assert_reads(rules, &["(a - b) - c", "(a + (b * c)) - d"]);
    }
}

#[test]
fn the_parts_of_one_operator_share_a_level() {
    let rules = r#"left ADD; left MUL; pub e = e "+" e prec ADD | e "*" e prec MUL | .INTEGER;"#;
    assert!(help(rules).contains(r#"change `left ADD;` to `left ADD "+";`"#));
    assert_reads(rules, &["(2 * 3) + 4", "2 + (3 * 4)"]);
    assert_reads(
        r#"left A; right B; pub e = e "*" e prec A | e "@" e prec B | .ID;"#,
        &["a * (b @ (c @ d))"],
    );
    for levels in [r#"right "?"; left "+";"#, r#"right ":"; left "+";"#, ""] {
        let rules = format!(r#"{levels} pub e = e "?" e ":" e | e "+" e | .ID;"#);
        assert_reads(&rules, &["a ? b : (c + d)", "(a + b) ? c : (d ? e : f)"]);
    }
}

#[test]
fn each_shape_has_its_usual_place() {
    assert_reads(r#"pub e = e e | "[" e "]" | .ID;"#, &["(f x) y", "(f ([ x ])) y"]);
    assert_reads(r#"pub e = e e | e "+" e | .ID;"#, &["(f x) + ((g x) y)"]);
    assert_reads(r#"left "+"; pub e = e e | e "+" e | "!" e | .ID;"#, &["(! (f x)) + (g x)"]);
    assert_reads(r#"pub e = e "+" e | e "!" | .INTEGER;"#, &["1 + (3 !)"]);
    assert_reads(r#"left "+" "-"; pub e = e ("+" | "-" | "*") e | "-" e | .ID;"#, &["((- a) * b) - c"]);
    assert_reads(r#"pub e = e "+" e | "*" e | e "->" .ID | .ID;"#, &["(* (a -> b)) + c"]);
    assert_reads(r#"pub e = "let" .ID "=" e "in" e | e "+" e | .ID;"#, &["a + (let b = c in (d + e))"]);
    assert_reads(r#"token P = r"\+"; token T = r"\*"; pub e = e T e | e P e | .ID;"#, &["a + (b * c)"]);
    assert_reads(r#"pub e = .ID "=" e | "[" .ID "]" "=>" e | e "+" e | .ID;"#, &["a = ([ b ] => (c + d))"]);
    let statements = r#"pub all = s*; s = e | "return" e?; e = e "+" e | e "[" "]" | "[" e "]" | .ID;"#;
    let run = sentential(&["fix", "-"], &grammar(statements));
    assert!(run.out.contains(r#"left "+"; left "[";"#) && run.err.contains("no convention"), "{run:?}");
    let two =
        r#"pub s = "e" e | "t" t; e = e "-" e | e "*" e | "-" e | .ID; t = t "-" t | t "*" t | "-" t | .ID;"#;
    assert_reads(two, &["e ((- a) * b)", "t ((- a) * b)"]);
}

#[test]
fn else_goes_to_the_nearest_if() {
    for (rules, reading) in [
        (r#"pub s = "if" s | "if" s "else" s | "x";"#, "if (if x else x)"),
        (r#"pub s = "if" s | "if" s els s | "x"; els = "else";"#, "if (if x else x)"),
        (r#"pub s = "si" s ("sinon" s)? | "x";"#, "si (si x sinon x)"),
        (r#"pub s = "if" s els?  | "x"; els = "else" s;"#, "if (if x (else x))"),
        (r#"pub s = "if" s els | "x"; els = .EMPTY | "else" s;"#, "if (if x (else x))"),
        (r#"pub s = one | two | "x"; one = "if" s; two = "if" s "else" s;"#, "if (if x else x)"),
        (r#"left "if"; pub s = "if" s | "if" s "else" s | "x";"#, "if (if x else x)"),
        (r#"left "else"; pub s = "if" s | "if" s "else" s | "x";"#, "if (if x else x)"),
        (r#"pub s = "if" s ("elif" s)* ("else" s)? | "x";"#, "if (if x elif x elif x else x)"),
        (r#"pub e = "if" e "then" e ("else" e)? | e "+" e | .ID;"#, "if a then (if b then c else (d + e))"),
    ] {
        assert_reads(rules, &[reading]);
    }
}

#[test]
fn advice_that_names_recover_compiles() {
    let rules = r#"pub s = .EMPTY | s c | s .RECOVER; c = "c" l; l = .EMPTY | l "x" | l .RECOVER;"#;
    assert_reads(rules, &["(c (x x)) (c x)"]);
}

#[test]
fn without_a_convention_each_choice_is_shown_with_its_reading() {
    let rules = r#"pub e = e "@" e | e "+" e | .ID;"#;
    let (help, run) = (help(rules), sentential(&["fix", "-"], &grammar(rules)));
    assert!(run.status == 1 && run.out.contains(r#"left "+"; pub e"#), "{run:?}");
    for (shown, levels, reading) in [
        (r#"( e "@" e ) "@" e"#, r#"left "@"; left "+";"#, "(a @ b) @ (c + d)"),
        (r#"e "@" ( e "@" e )"#, r#"right "@"; left "+";"#, "a @ (b @ (c + d))"),
    ] {
        assert!(help.contains(&format!("for `{shown}`, add `{levels}`")), "{help}");
        assert_reads(&format!("{levels} {rules}"), &[reading]);
    }
    assert!(help.contains(r#"gives `e "@" ( e "+" e )`; on a later one, `( e "@" e ) "+" e`"#), "{help}");
    let run = sentential(&["fix", "-"], &grammar(&format!(r#"left "@"; {rules}"#)));
    assert!(run.status == 1 && run.err.contains(r#"`left "+";` before `left "@";`"#), "{run:?}");
    assert!(run.err.contains(r#"`left "+";` after `left "@";`"#), "{run:?}");
}

#[test]
fn no_level_is_offered_that_refuses_the_example() {
    let help = help(r#"pub s = l l; l = l "x" | "x";"#);
    assert!(help.contains("ambiguous") && !help.contains("right"), "{help}");
}

#[test]
fn check_notes_a_prec_that_cannot_have_its_effect() {
    let rules = r#"left "<" ">"; left SHR; pub e = e ("<" | ">") e | e ">" ">" e prec SHR | .ID;"#;
    let run = sentential(&["check", "-"], &grammar(rules));
    assert!(run.status == 0 && run.err.starts_with("note: this `prec` cannot have its effect"), "{run:?}");
    assert!(run.err.contains(r#"is `( e "<" e ) ">" ">" e`"#), "{run:?}");
    assert!(
        help(r#"left "!"; left "+"; left TOP; pub e = e "+" e | e "!" prec TOP | .ID;"#)
            .contains("cannot have")
    );
    assert!(help(r#"left "+"; pub e = e "+" e | "(" e ")" prec "+" | .ID;"#).contains("has no effect"));
    assert_eq!(help(r#"left "-"; left "*"; right NEG; pub e = e ("-" | "*") e | "-" e prec NEG | .ID;"#), "");
}

#[test]
fn many_causes_share_one_budget() {
    let names: Vec<String> = (0..100).map(|n| format!("r{n}")).collect();
    let rule = |name: &String| format!(r#"{name} = "{name}" | "if{name}" {name} ("else{name}" {name})?;"#);
    let help =
        help(&format!("pub s = {}; {}", names.join(" | "), names.iter().map(rule).collect::<String>()));
    let advised = help.matches("to the nearest").count();
    assert!((10..100).contains(&advised) && help.contains("stopped at its limit"), "{advised}");
}

#[test]
fn hundreds_of_operators_get_an_example_and_advice() {
    let forms: String = (0..200).map(|n| format!(r#" | e "o{n}" e"#)).collect();
    let run = sentential(&["fix", "-"], &grammar(&format!("pub e = .INTEGER{forms};")));
    assert!(
        run.err.contains(r#"example:  e "o0" e • "o0" e"#) && run.err.contains(r#""o199";`"#),
        "{}",
        run.err
    );
}

/// The infix operators by rank, weakest first, each rank with whether it groups to the right.
const RANKS: [(&[&str], bool); 13] = [
    (&["=", "+="], true),
    (&["?"], true),
    (&["||"], false),
    (&["&&"], false),
    (&["==", "!="], false),
    (&["<", ">="], false),
    (&["|"], false),
    (&["^"], false),
    (&["&"], false),
    (&["<<", ">>"], false),
    (&["+", "-"], false),
    (&["*", "/", "%"], false),
    (&["**"], true),
];
const PREFIX: usize = 100;
const APPLICATION: usize = 101;

/// A random language of expressions, and a parser for it by precedence climbing.
struct Language {
    /// Each operator with its rank, and whether it groups to the right.
    infix: Vec<(&'static str, usize, bool)>,
    prefix: Vec<&'static str>,
    postfix: Vec<&'static str>,
    applies: bool,
    levels: String,
}

impl Language {
    fn random(rng: &mut Rng) -> Self {
        let mut some =
            |all: &[&'static str]| all.iter().copied().filter(|_| rng.chance(35)).collect::<Vec<_>>();
        let (mut prefix, postfix) = (some(&["-", "~", "not"]), some(&["!", "[ e ]", ". x"]));
        let mut infix = Vec::new();
        for (rank, (all, is_right)) in RANKS.iter().enumerate() {
            infix.extend(some(all).into_iter().map(|sign| (sign, rank, *is_right)));
        }
        if ["&", "|"].iter().any(|sign| infix.iter().all(|other| other.0 != *sign)) {
            infix.iter_mut().filter(|found| found.0 == "^").for_each(|found| *found = ("^", 12, true));
        }
        let applies = rng.chance(25);
        prefix.retain(|sign| !applies || *sign != "-");
        // The author has declared one operator of some ranks, and not always with the usual grouping.
        let mut levels = String::new();
        for rank in 0..RANKS.len() {
            let Some(&(sign, _, usual)) = infix.iter().find(|found| found.1 == rank) else { continue };
            if rng.chance(25) && !prefix.contains(&sign) {
                let is_right = usual != rng.chance(25);
                levels += &format!("{} {sign:?}; ", if is_right { "right" } else { "left" });
                infix.iter_mut().filter(|found| found.1 == rank).for_each(|found| found.2 = is_right);
            }
        }
        Self { infix, prefix, postfix, applies, levels }
    }

    fn rules(&self, rng: &mut Rng) -> String {
        let (mut forms, mut wrapped) = (vec![r#""x""#.to_owned(), r#""y""#.to_owned()], Vec::new());
        let wraps = rng.pick(&[0, 0, 50, 100]);
        for (sign, ..) in &self.infix {
            match *sign {
                "?" => forms.push(r#"e "?" e ":" e"#.to_owned()),
                _ if rng.chance(wraps) => wrapped.push(format!("{sign:?}")),
                _ => forms.push(format!("e {sign:?} e")),
            }
        }
        let quoted = |word: &str| if word == "e" { word.to_owned() } else { format!("{word:?}") };
        forms.extend(self.prefix.iter().map(|sign| format!("{sign:?} e")));
        forms.extend(
            self.postfix
                .iter()
                .map(|form| format!("e {}", form.split(' ').map(quoted).collect::<Vec<_>>().join(" "))),
        );
        forms.extend(self.applies.then(|| "e e".to_owned()));
        forms.extend((!wrapped.is_empty()).then(|| "e op e".to_owned()));
        rng.shuffle(&mut forms);
        let op = if wrapped.is_empty() { String::new() } else { format!("op = {};", wrapped.join(" | ")) };
        format!(r#"{} pub all = (e ";")+; e = {}; {op}"#, self.levels, forms.join(" | "))
    }

    fn text(&self, rng: &mut Rng, depth: usize) -> String {
        let mut text = String::new();
        for left in (0..=depth * 2).rev() {
            while !self.prefix.is_empty() && rng.chance(25) {
                text += &format!("{} ", rng.pick(&self.prefix));
            }
            text += rng.pick(&["x ", "y "]);
            while !self.postfix.is_empty() && rng.chance(25) {
                text += &format!("{} ", rng.pick(&self.postfix).replace("e", &self.text(rng, depth / 2)));
            }
            if left == 0 || self.infix.is_empty() {
                break;
            } else if !(self.applies && rng.chance(30)) {
                text += &format!(
                    "{} ",
                    rng.pick(&self.infix).0.replace("?", &format!("? {} :", self.text(rng, depth / 2)))
                );
            }
        }
        text
    }

    /// Takes an expression with no operator below `least` off the end of `words`.
    fn climb(&self, words: &mut Vec<&str>, least: usize) -> String {
        let first = words.pop().unwrap();
        let mut left = match self.prefix.contains(&first) {
            true => format!("({first} {})", self.climb(words, PREFIX)),
            false => first.to_owned(),
        };
        while let Some(&next) = words.last() {
            let infix = self.infix.iter().find(|found| found.0 == next);
            let is_argument = infix.is_none() && (["x", "y"].contains(&next) || self.prefix.contains(&next));
            if is_argument && least <= APPLICATION {
                left = format!("({left} {})", self.climb(words, APPLICATION + 1));
                continue;
            } else if !infix.map_or(["!", "[", "."].contains(&next), |found| found.1 >= least) {
                break;
            }
            words.pop();
            let mut parts = vec![left, next.to_owned()];
            if ["[", "?"].contains(&next) {
                parts.push(self.climb(words, 0));
            }
            if ["[", "?", "."].contains(&next) {
                parts.push(words.pop().unwrap().to_owned());
            }
            parts.extend(infix.map(|&(_, rank, is_right)| self.climb(words, rank + usize::from(!is_right))));
            left = format!("({})", parts.join(" "));
        }
        left
    }
}

#[test]
fn mended_operator_grammars_agree_with_precedence_climbing() {
    for seed in 0..60 {
        let rng = &mut Rng::new(seed);
        let language = Language::random(rng);
        let mended = mended(&language.rules(rng));
        let texts: Vec<String> = (0..25).map(|_| language.text(rng, 2)).collect();
        let found = tree(&mended, &(texts.join("; ") + ";"));
        let found: Vec<&str> = found[1..found.len() - 3].split(" ; ").collect();
        assert_eq!(found.len(), texts.len());
        for (text, found) in texts.iter().zip(found) {
            let expected = language.climb(&mut text.split_whitespace().rev().collect(), 0);
            assert_eq!(found, expected, "seed {seed}: {mended}");
        }
    }
}
