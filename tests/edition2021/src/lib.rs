//! Each kind of generated code, in a crate of edition 2021 that allows no warning.

#![forbid(unsafe_code)]
#![deny(warnings, rust_2018_idioms)]

use sentential::{Listing, Target};

macro_rules! sum {
    ($name:ident, $($declaration:tt)*) => {
        sentential::grammar! {
            pub grammar $name(out: &mut Listing);
            $($declaration)*;
            output out;
            skip r"\s+";

            pub sum: u32 = terms:list1<term, "+"> { terms.iter().sum() };
            // `gen` is a keyword from edition 2024 on.
            term: u32 = gen:.INTEGER .OUT("PUSH " gen) { gen.parse()? } | "(" inner:sum ")";
        }
    };
}

sum!(Coded, emit code);
sum!(Tabled, emit tables);
sum!(Weak, method weak_precedence);
sum!(TopDown, method top_down);

sentential::grammar! {
    pub grammar Doubler<T: Target>(machine: &mut T);
    target machine;

    pub double = name:.ID CODE(write name + name);
}

#[test]
fn every_engine_runs_its_actions() {
    for sum in [Coded::sum, Tabled::sum, Weak::sum, TopDown::sum] {
        let mut out = Listing::new();
        assert_eq!(sum("1 + (2 + 39)", &mut out).unwrap(), 42);
        assert_eq!(out.lines().len(), 3);
    }
}
