//! Skips with names, and their nodes in the tree.

use crate::texts;
use sentential::{NodeKind, Token, Tree, grammar};

/// The skipped leaves, as `NAME:text`.
fn skipped(tree: &Tree) -> Vec<String> {
    let nodes = tree.nodes().filter(|node| node.kind() == NodeKind::Skipped);
    nodes.map(|node| format!("{}:{}", node.name(), node.text())).collect()
}

/// `=` and a digit, and then that many bytes.
fn counted(text: &str) -> Option<usize> {
    Some(2 + usize::from(text.as_bytes()[1] - b'0')).filter(|&length| length <= text.len())
}

macro_rules! plain {
    ($($name:ident: $method:ident,)*) => {
        $(grammar! {
            grammar $name;
            method $method;
            skip " +";
            skip "\n";
            skip DOC = r"##[^\n]*";
            skip COMMENT = r"#[^\n]*";
            skip COMMENT = r"\{[^}]*\}";
            skip DATA = "=[0-9]" with counted;
            pub sum = list1<.ID, "+">;
        })*

        #[test]
        fn each_named_skip_is_a_node_on_every_input() {
            let text = "\u{feff}#é\n a{1}{2}+ \n ##d\n=3#+ b #z";
            let expected =
                [":\u{feff}", "COMMENT:#é", ":\n ", "COMMENT:{1}", "COMMENT:{2}", ": \n ", "DOC:##d", ":\n", "DATA:=3#+ ", ": ", "COMMENT:#z"];
            $(
                let (parser, mut kept) = ($name::sum_parser, String::new());
                let mut push = parser().push_recovering();
                text.bytes().try_for_each(|byte| push.feed([byte])).unwrap();
                let given = parser().tree_tokens(text, parser().tokens(text));
                for tree in [parser().tree(text), given, push.finish_tree(&mut kept)] {
                    assert_eq!(skipped(&tree), expected);
                    assert_eq!((tree.to_string().as_str(), tree.errors().len()), (text, 0));
                }
                $name::sum(text).unwrap();
            )*
        }
    };
}

plain! { Lr: lr, Operator: operator_precedence, TopDown: top_down, }

#[test]
fn the_outline_shows_the_name() {
    let outline = "sum 0..5\n  ID 0..1 \"a\"\n  (skipped) 1..2 \" \"\n  (skipped) COMMENT 2..5 \"# b\"\n";
    assert_eq!(format!("{:?}", Lr::sum_parser().tree("a # b")), outline);
}

#[test]
fn a_gap_between_given_tokens_may_hold_anything() {
    let tree = |text| Lr::sum_parser().tree_tokens(text, [Token::named("ID", "a", 0..1)]);
    assert_eq!(skipped(&tree("aé?{x}=9")), [":é?", "COMMENT:{x}", ":=9"]);
    // Each of these opens a comment in vain.
    let text = "a".to_owned() + &"{".repeat(300_000);
    assert_eq!(tree(&text).nodes().len(), 3);
}

macro_rules! modes {
    ($name:ident, $method:ident) => {
        grammar! {
            grammar $name;
            method $method;
            skip " ";
            skip HASH = "#";
            skip BLOCK = r"\(" push block;
            skip "<" push tag;
            "[" push text;
            mode block { skip INNER = r"\(" push block; skip r"\)" pop; skip "[^()]"; }
            mode tag { skip WORD = "[a-z]+"; skip " "; skip ">" pop; }
            mode text { skip MARK = "#"; token CHAR = r"[^#\]]"; "]" pop; }
            pub items = item*;
            item = .ID | "[" CHAR? "]" | .RECOVER ";";
        }
    };
}

modes!(ModesLr, lr);
modes!(ModesTopDown, top_down);

#[test]
fn modes_decide_what_a_gap_holds() {
    let trees = |text| [ModesLr::items_parser().tree(text), ModesTopDown::items_parser().tree(text)];
    for tree in trees("(a(#)[) #[#(#]#<b c>()") {
        let expected = [
            "BLOCK:(a(#)[)",
            ": ",
            "HASH:#",
            "MARK:#",
            "MARK:#",
            "HASH:#",
            ":<",
            "WORD:b",
            ": ",
            "WORD:c",
            ":>",
            "BLOCK:()",
        ];
        assert_eq!((skipped(&tree), tree.errors().len()), (expected.map(String::from).to_vec(), 0));
    }
    for tree in trees("[xy]; #[#]") {
        assert_eq!((skipped(&tree).join("|").as_str(), tree.errors().len()), (": |HASH:#|MARK:#", 1));
    }
}

grammar! {
    grammar Repaired;
    skip HASH = "#";
    "[" push text;
    mode text { skip MARK = "#"; "]" pop; }
    pub one = "a" ("[" "]")? "b";
}

#[test]
fn a_token_that_is_left_out_or_put_in_counts_as_the_lexer_saw_it() {
    for text in texts(&["a", "b", "[", "]", "#"], 5) {
        let tree = Repaired::one_parser().tree(&text);
        assert_eq!(tree.to_string(), text);
        for node in tree.nodes().filter(|node| node.kind() == NodeKind::Skipped) {
            let is_inside = text[..node.span().start].rsplit(']').next().unwrap().contains('[');
            assert_eq!(node.name(), if is_inside { "MARK" } else { "HASH" }, "{text}\n{tree:?}");
        }
    }
}

grammar! {
    grammar Hollerith;
    method top_down;
    skip HASH = "#";
    pub data = "H" .CONTROL(at) { at.skip(3); true } ".";
}

#[test]
fn counted_data_is_no_comment() {
    assert_eq!(skipped(&Hollerith::data_parser().tree("Ha#b#.")), [":a#b", "HASH:#"]);
}

grammar! {
    grammar Steered;
    lexer contextual;
    skip " +";
    skip NOTE = "#[a-z]*";
    token TAG = "#[a-z]+!";
    "[" push text;
    mode text { skip MARK = "#"; "]" pop; }
    token OPEN = "[" when(at) { at.offset() > 1 };
    pub stmt = "tag" TAG .EOL | "H" .CONTROL(at) { at.skip(2); true } OPEN "]" .EOL | ":" .EOL .INDENT stmt+ .DEDENT;
}

#[test]
fn contexts_guards_layout_and_counted_data_keep_the_names() {
    let tree = Steered::stmt_parser().tree(":#a\n #b\n tag#c!#d\n H[##e[#]\n");
    assert_eq!(tree.errors().len(), 0, "{:?}", tree.errors());
    assert_eq!(
        skipped(&tree),
        ["NOTE:#a", ": ", "NOTE:#b", ":\n", "NOTE:#d", ": ", ":[#", "NOTE:#e", "MARK:#"]
    );
}
