//! JIPDEC (1972).

use crate::{errors, matrix};
use sentential::{Listing, Relations, Step, grammar};

#[test]
fn the_running_example_is_slr_1_but_not_slr_0() {
    let rules = r#"pub s = "|-" e "-|"; e = e "+" t | t; t = p "^" t | p; p = "i" | "(" e ")";"#;
    let found = errors("slr(0)", rules);
    assert!(
        matches!(&found[..], [only] if only.starts_with(r#"conflict: after `p`, with `"^"` next"#) && only.contains("slr(1)")),
        "{found:?}"
    );
    let sample = rules.replace(r#"e "-|";"#, r#"a "-|"; a = "i" "=" e;"#);
    for (rules, states) in [(rules, 14), (&sample, 17)] {
        let parser =
            sentential_constructor::compile(format!("grammar G; method slr(1); {rules}").parse().unwrap())
                .parser;
        // The report has no state for accepting.
        assert_eq!(parser.unwrap().engine.lr().unwrap().automaton.states.len(), states + 1);
    }
}

#[test]
fn two_symbols_of_context_settle_what_slr_cannot() {
    let rules = r#"pub x = "a" a "d" | "a" b "e" | "b" a "e" | "b" b "d"; a = "c"; b = "c";"#;
    let fits = ["slr(2)", "bounded_context(1, 1)", "bounded_context(2, 0)", "bounded_context(2, 1)"]
        .map(|method| errors(method, rules).is_empty());
    assert_eq!(fits, [false, false, false, true]);
}

macro_rules! survey {
    ($name:ident, $method:ident) => {
        grammar! {
            grammar $name;
            method $method;
            pub z = "#" e "#";
            e = t | e "+" t;
            t = p | t "*" p;
            p = "I" | "(" e ")";
        }
    };
}

survey!(Floyd, operator_precedence);
survey!(McKeeman, mixed_strategy);

fn functions(relations: Relations, names: &str) -> (Vec<usize>, Vec<usize>) {
    names.split(' ').map(|name| relations.functions(name).unwrap()).unzip()
}

#[test]
fn floyds_matrix_and_functions() {
    let relations = Floyd::z_parser().relations().unwrap();
    let names = r##""(" "I" "*" "+" ")" "#""##;
    assert_eq!(matrix(relations, names), ["<<<<=.", "..>>>>", "<<>>>>", "<<<>>>", "..>>>>", "<<<<.="]);
    assert_eq!(functions(relations, names), (vec![1, 5, 5, 3, 5, 1], vec![6, 6, 4, 2, 1, 1]));
}

grammar! {
    grammar Wirth;
    method simple_precedence;
    pub z = "#" e1 "#";
    e1 = e;
    e = t1 | e "+" t1;
    t1 = t;
    t = p | t "*" p;
    p = "(" e1 ")" | "I";
}

#[test]
fn simple_precedence_needs_the_primed_rules() {
    let found = errors(
        "simple_precedence",
        r##"pub z = "#" e "#"; e = t | e "+" t; t = p | t "*" p; p = "I" | "(" e ")";"##,
    );
    let mut heads: Vec<&str> = found.iter().filter_map(|error| error.split('`').nth(3)).collect();
    heads.sort_unstable();
    assert_eq!(heads, [r##""#" = e"##, r#""(" = e"#, r#""+" = t"#]);
    let (relations, names) =
        (Wirth::z_parser().relations().unwrap(), r##"e1 e t1 t p ")" "I" "*" "+" "(" "#""##);
    assert_eq!(matrix(relations, names).concat().replace('.', "").len(), 46);
    let printed = (vec![1, 2, 3, 3, 4, 4, 4, 3, 2, 1, 1], vec![1, 2, 2, 3, 3, 1, 4, 3, 2, 4, 1]);
    assert_eq!(functions(relations, names), printed);
}

#[test]
fn the_third_symbol_tells_where_the_handle_starts() {
    let mut handles = Vec::new();
    let watch = |step: &Step| {
        let (stack, phrase): (Vec<_>, Vec<_>) = (step.stack().collect(), step.phrase().collect());
        if phrase.len() == 3 {
            handles.push(
                format!("{} {}", stack[stack.len().saturating_sub(4)], phrase.join(" ")).replace('"', ""),
            );
        }
    };
    McKeeman::z_parser().trace(watch).parse("#I+I*(I+I)+I#").unwrap();
    assert_eq!(handles, ["( e + t", "* ( e )", "+ t * p", "# e + t", "# e + t", "# # e #"]);
    assert_eq!((McKeeman::METHOD, Wirth::z("#I+*I#").is_err()), ("mixed_strategy", true));
}

grammar! {
    grammar Boolean(out: &mut Listing);
    method top_down;
    output out;
    skip " ";
    pub union = inter ("OR" .OUT("BT " *1) union .LABEL(*1) | .EMPTY);
    inter = primary ("AND" .OUT("BF " *1) inter .LABEL(*1) | .EMPTY);
    primary = .ID .OUT("LD " *) | "(" union ")";
}

#[test]
fn meta_ii_compiles_a_boolean_expression_to_jumps() {
    let mut listing = Listing::new();
    Boolean::union("(A OR B) AND (C OR D)", &mut listing).unwrap();
    let lines: Vec<String> = listing.lines().iter().map(|line| line.to_string().trim().to_owned()).collect();
    assert_eq!(
        lines,
        ["LD A", "BT L.001", "LD B", "L.001", "BF L.002", "LD C", "BT L.003", "LD D", "L.003", "L.002"]
    );
}
