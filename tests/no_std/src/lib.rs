//! One grammar for each engine, in a crate without `std`.

#![no_std]

extern crate alloc;

use alloc::vec::Vec;

/// `std` has one too, so this fails to compile if any dependency links `std`.
#[cfg(all(feature = "panic-handler", not(test)))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

macro_rules! numbers {
    ($name:ident, $method:ident) => {
        sentential::grammar! {
            pub grammar $name;
            method $method;
            skip " +";

            pub numbers: Vec<u8> = "[" items:list1<item, ","> "]";
            item: u8 = digits:.INTEGER { digits.parse()? } | "(" .RECOVER ")" { 0 };
        }
    };
}

numbers!(Lr, lr);
numbers!(Operator, operator_precedence);
numbers!(TopDown, top_down);

#[test]
fn every_engine_parses_and_recovers() {
    macro_rules! check {
        ($($name:ident),*) => {$(
            assert_eq!($name::numbers("[1, 2]").unwrap(), [1, 2]);
            assert_eq!($name::numbers("[1, 256]").unwrap_err().span(), 4..7);
            let recovered = $name::numbers_parser().recover("[1, (7 7 7 7 7), 3]");
            assert_eq!(recovered.value.as_deref(), Some(&[1, 0, 3][..]), "{}: {recovered:?}", $name::METHOD);
            assert_eq!(recovered.errors.len(), 1);
        )*};
    }
    check!(Lr, Operator, TopDown);
}
