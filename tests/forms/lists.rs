//! `list_trailing` and `list1_trailing`.

use crate::texts;
use sentential::grammar;

macro_rules! lists {
    ($($name:ident: $($declaration:ident)*;)*) => {
        $(grammar! {
            grammar $name;
            $($declaration)*;
            pub any: Vec<&'input str> = "[" items:list_trailing<.LETTER, ","> "]";
            pub some: Vec<&'input str> = "[" items:list1_trailing<.LETTER, ","> "]";
        })*

        #[test]
        fn a_last_separator_follows_an_item() {
            for inside in texts(&["a", "b", ","], 6) {
                let items: Vec<&str> = inside.split_terminator(',').collect();
                let any = items.iter().all(|item| item.len() == 1).then_some(items);
                let (some, text) = (any.clone().filter(|items| !items.is_empty()), &format!("[{inside}]"));
                $(
                    assert_eq!([$name::any(text).ok(), $name::some(text).ok()], [any.clone(), some.clone()], "{text}");
                    assert_eq!($name::any_parser().parse(text).ok(), any, "{text}");
                    let recovered = $name::some_parser().recover(text);
                    assert_eq!(recovered.value.filter(|_| recovered.errors.is_empty()), some, "{text}");
                )*
            }
        }
    };
}

lists! {
    Coded: emit code;
    Tables: emit tables;
    Lalr: method lalr;
    TopDown: method top_down;
}

macro_rules! mixed {
    ($name:ident, $method:ident) => {
        grammar! {
            grammar $name(seen: &mut String);
            method $method;
            pub value: String
                = "(" items:list1_trailing<value, ","> ")" { format!("({})", items.join(" ")) }
                | "(" items:list<value, ","> "|" { format!("{}|", items.len()) }
                | "{" "!"? "?"? "*"? items:spanned<list_trailing<value, ("," | ";")>> "}" { format!("{items:?}") }
                | "<" items:list_trailing<value, comma> { seen.push_str(&items.concat()) } ">" { items.concat() }
                | name:.LETTER { name.to_owned() };
            comma = "," { seen.push(',') };
        }
    };
}

mixed!(MixedLr, lr);
mixed!(MixedTopDown, top_down);

#[test]
fn lists_mix_with_other_forms() {
    for parse in [MixedLr::value, MixedTopDown::value] {
        let seen = &mut String::new();
        assert_eq!(parse("(a,(b,),(c,d|,)", seen).unwrap(), "(a (b) 2|)");
        assert_eq!(parse("{!a;b,c;}", seen).unwrap(), r#"(["a", "b", "c"], 2..8)"#);
        assert_eq!(parse("<a,b,>", seen).unwrap(), "ab");
        assert_eq!(seen, ",,ab");
        assert!(["(a,|", "{;}", "(a,,)"].iter().all(|text| parse(text, seen).is_err()));
    }
}

#[test]
fn a_list_has_no_node_and_no_category() {
    let tree = Tables::any_parser().tree("[a,]");
    assert_eq!((tree.nodes().len(), tree.root().category()), (5, 1));
}
