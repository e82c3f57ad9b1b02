//! The macro among the user's code: strict lints, items with common names, and other macros.

#![forbid(unused, dead_code, single_use_lifetimes, unused_lifetimes, redundant_lifetimes)]
#![deny(
    warnings,
    rust_2018_idioms,
    unused_qualifications,
    unused_results,
    trivial_casts,
    trivial_numeric_casts
)]
#![deny(let_underscore_drop, explicit_outlives_requirements, unnameable_types)]

use sentential::grammar;

/// Declares the grammar `G` in a module for each engine, and runs the test in each.
macro_rules! on_every_engine {
    ($test:ident $grammar:tt $body:block) => {
        mod $test {
            on_every_engine!(@ coded { emit code; } $grammar $body);
            on_every_engine!(@ tabled { emit tables; } $grammar $body);
            on_every_engine!(@ top_down { method top_down; } $grammar $body);
        }
    };
    (@ $module:ident { $($engine:tt)* } { $($grammar:tt)* } $body:block) => {
        mod $module {
            use crate::common_names::*;
            sentential::grammar! { $($grammar)* $($engine)* }
            #[test]
            fn runs() $body
        }
    };
}

#[allow(non_upper_case_globals, non_camel_case_types)]
mod common_names {
    macro_rules! constants {
        ($($name:ident)*) => { $(pub const $name: usize = 1;)* pub const ALL: &[usize] = &[$($name),*]; };
    }
    constants! {
        start end text value input first last depth entry error cause parameters scanner states
        terminal production values borrowed result label argument0 v0 e0 a0 stack3 brought len
    }
    pub static symbols: usize = 1;
    pub struct room;
}

on_every_engine! {
    items_may_have_the_names_of_generated_variables {
        grammar G(out: &mut sentential::Listing);
        output out;
        skip " ";
        routine add(a: usize, b: usize) -> usize { a + b + result + argument0 }
        pub sum: usize = a:term "+" b:sum EXEC add(a, b) | term;
        term: usize = n:.INTEGER .OUT({ text + label }) { n.parse::<usize>()? + start + value + parameters }
            | "(" inner:sum ")" | all:pair { all[0] };
        pair: [usize; len] = "x" { let room = room; [end + input + symbols] };
    } {
        let mut out = sentential::Listing::new();
        assert_eq!(G::sum("(10 + x)", &mut out).unwrap(), 18);
        assert_eq!(out.to_string().trim(), "2");
        assert!(ALL.iter().all(|&one| one == 1));
    }
}

// Nothing calls this parser, yet neither it nor `helper` is dead code.
fn helper(word: &str) -> usize {
    word.len()
}

grammar! {
    grammar Uncalled<'a, T: Default, const N: usize>(limit: &'a usize, spare: Option<T>);
    pub size: usize = word:.ID { helper(word) + limit + N };
    pub other: T = "x" { T::default() };
}

#[test]
fn an_elided_lifetime_in_a_value_is_that_of_the_input() {
    use std::borrow::Cow;
    grammar! {
        grammar G;
        skip " ";
        routine tail(word: &str) -> &str { &word[1..] }
        pub word: &str = .ID;
        pub all: Vec<(&str, Cow<'_, str>)> = pair*;
        pair: (&str, Cow<'_, str>) = a:word b:rest { (a, b.into()) };
        rest: &str = word:.ID EXEC tail(word);
        // These have no lifetime to name.
        pub function: fn(&str) -> Result<u8, &str> = "f" { |text| Err(text) };
        pub array: [u8; 3 & 1] = "7" { [7] };
    }
    assert_eq!(G::word("ab").unwrap(), "ab");
    assert_eq!(G::all("a bc").unwrap(), [("a", "c".into())]);
    let (function, array) = (G::function("f").unwrap(), G::array("7").unwrap());
    assert_eq!((function(&String::from("no")), array), (Err("no"), [7]));
}

#[test]
fn self_is_the_type_of_the_grammar() {
    grammar! {
        #[derive(Debug, PartialEq)]
        grammar G;
        routine twice(n: u8) -> u8 { n * Self::TWO }
        pub four: u8 = "4" EXEC twice(Self::TWO);
        pub own: Option<Self> = "g" { Some(Self) };
        pub inner: u8 = "i" {
            struct Local;
            impl Local {
                const TWO: u8 = 20;
                fn get() -> u8 { Self::TWO }
            }
            Local::get() + Self::TWO
        };
    }
    impl G {
        const TWO: u8 = 2;
    }
    assert_eq!((G::four("4").unwrap(), G::own("g").unwrap(), G::inner("i").unwrap()), (4, Some(G), 22));
}

#[test]
fn a_raw_name_is_the_plain_one() {
    grammar! {
        grammar G(r#n: usize);
        skip " ";
        routine r#size(word: &str) -> usize { word.len() }
        pub both: usize = a:raw<"x"> b:plain<"yy"> EXEC size(&[a, b].concat());
        pub hides: &str = n:.ID { n };
        raw<r#X>: X = X;
        plain<X>: r#X = r#X;
    }
    assert_eq!((G::both("x yy", 0).unwrap(), G::hides("a", 0).unwrap()), (3, "a"));
}

#[test]
fn names_from_different_macros_are_different_variables() {
    macro_rules! pair {
        ($theirs:ident, $step:ident) => {
            grammar! {
                grammar G(step: usize, $step: usize);
                skip " ";
                pub pair: (&str, &str) = $theirs:.ID a:.ID { ($theirs, a) };
                pub steps: (usize, usize) = "+" { (step, $step) };
            }
        };
    }
    pair!(a, step);
    assert_eq!(G::pair("x y", 1, 2).unwrap(), ("x", "y"));
    assert_eq!(G::steps("+", 1, 2).unwrap(), (1, 2));
}
