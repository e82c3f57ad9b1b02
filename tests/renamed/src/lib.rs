//! A crate that knows `sentential` by another name, and offers the macro to the crate in `user/`.

pub use generator::{Listing, Span, Target, grammar};

/// A module with each kind of generated code, and with its tests.
#[macro_export]
macro_rules! every_kind {
    () => {
        $crate::every_kind!(coded, emit code);
        $crate::every_kind!(tabled, emit tables);
        $crate::every_kind!(top_down, method top_down);

        $crate::grammar! {
            pub grammar Loop<T: $crate::Target>(machine: &mut T);
            target machine;
            pub spin = name:.ID CODE(*1: if name + 1 < 2 goto *1; goto "end");
        }

        $crate::grammar! {
            pub grammar Even;
            method top_down;
            pub word: &'input str = word:.ID .CONTROL(at) { at.last_token().len().is_multiple_of(2) };
        }

        #[test]
        fn a_control_phrase_runs() {
            assert_eq!(Even::word("ab").unwrap(), "ab");
            assert!(Even::word("abc").is_err());
        }
    };
    ($module:ident, $($declaration:tt)*) => {
        /// A grammar under one engine.
        pub mod $module {
            $crate::grammar! {
                pub grammar Words(out: &mut $crate::Listing);
                $($declaration)*;
                output out;
                skip " ";
                pub spans: Vec<$crate::Span> = span*;
                span: $crate::Span = word:.ID at:.SPAN .OUT(.LABEL word .OP "NOP") { at };
            }

            #[test]
            fn it_parses() {
                let mut out = $crate::Listing::new();
                assert_eq!(Words::spans("ab c", &mut out).unwrap(), [0..2, 3..4]);
                assert_eq!(out.lines().len(), 2);
            }
        }
    };
}

every_kind!();

/// Parts for the crate in `user/`.
pub mod parts {
    mod private {
        crate::grammar! {
            pub part Digits;
            number: u32 = digits:.INTEGER { crate::parts::value(digits) * scale };
        }
    }

    pub use private::Digits as Numbers;

    crate::grammar! {
        /// Sums of numbers.
        pub part Sums;
        use private::Digits;
        pub sum: u32 = a:sum "+" b:number { a + b } | number;
        // Decided in this crate, which is no test when it is a dependency.
        #[cfg(test)]
        number |= "tested" { 0 };
    }

    /// The value of some digits.
    pub fn value(digits: &str) -> u32 {
        digits.parse().unwrap_or(u32::MAX)
    }
}

grammar! { pub part Dozen; use parts::Numbers; number |= "dozen" { crate::parts::value("12") }; }
grammar! { pub grammar AtHome(scale: u32); use crate::Dozen; use parts::Sums; }

#[test]
fn a_part_serves_its_own_crate() {
    assert_eq!(AtHome::sum("dozen+tested+1", 2).unwrap(), 14);
}
