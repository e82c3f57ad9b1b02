//! Floating point, against known encodings and `f64`.

mod support;

use sentential_cdc3300::{Machine, assemble};
use support::{Random, deck, output, program};

fn encoded(number: &str) -> String {
    let program = assemble(&deck(&format!("DECD {number}; END"))).unwrap();
    format!("{:08o} {:08o}", program.words()[0], program.words()[1])
}

#[test]
fn encodings() {
    for (number, words) in [
        ("0.0625", "17744000 00000000"),
        (".25", "17764000 00000000"),
        ("0.5", "20004000 00000000"),
        ("1.", "20014000 00000000"),
        ("2.0", "20024000 00000000"),
        ("+5.0", "20035000 00000000"),
        ("6.0", "20036000 00000000"),
        ("1.6E+1", "20054000 00000000"),
        ("-1.0", "57763777 77777777"),
        ("0.1", "17746314 63146315"),
        ("-0.0", "00000000 00000000"),
        ("0.0E99999999999999999999", "00000000 00000000"),
        ("8.9884656741808E307", "37777777 77777777"),
        ("5.562684646268E-309", "00004000 00000000"),
    ] {
        assert_eq!(encoded(number), words, "{number}");
    }
}

#[test]
fn text_is_rounded_once() {
    // 2^36 + 1 is a tie, and all of these are that same f64.
    assert_eq!(encoded("68719476737.0"), "20454000 00000001");
    assert_eq!(encoded("68719476737.000000000000000000001"), "20454000 00000001");
    assert_eq!(encoded("68719476736.999999999999999999999"), "20454000 00000000");
    assert_eq!(encoded("-0.0068719476736999999999999999E13"), "57323777 77777777");
}

/// `value + error` to 36 bits with ties away from zero, where `error` is what `f64` lost.
fn rounded(value: f64, error: f64) -> f64 {
    let just_below = error != 0.0 && (error < 0.0) != (value < 0.0);
    f64::from_bits((value.to_bits() + (1 << 16) - u64::from(just_below)) >> 17 << 17)
}

#[test]
fn arithmetic_agrees_with_f64() {
    let cards = ["FAD", "FSB", "FMU", "FDV"].map(|name| format!("LDAQ X; {name} Y; STAQ R{name}"));
    let program = assemble(&program(&cards.join(";"))).unwrap();
    let mut random = Random(1973);
    let mut operand = || {
        // Short fractions make ties and cancellation common.
        let bits = if random.below(2) == 0 { 36 } else { 1 + random.below(36) };
        let fraction = (1 + random.below(1 << bits)) as f64;
        fraction * 2f64.powi(random.below(80) as i32 - 40) * [1.0, -1.0][random.below(2) as usize]
    };
    let sum = |x: f64, y: f64| {
        let (large, small) = if x.abs() >= y.abs() { (x, y) } else { (y, x) };
        rounded(x + y, small - (x + y - large))
    };
    for _ in 0..3000 {
        let (x, y) = (operand(), operand());
        let mut machine = Machine::new(&program);
        machine.set("x", x).unwrap();
        machine.set("y", y).unwrap();
        machine.run(&b""[..], Vec::new()).unwrap();
        let product = rounded(x * y, x.mul_add(y, -(x * y)));
        let quotient = rounded(x / y, (-(x / y)).mul_add(y, x) / y);
        let results = ["RFAD", "RFSB", "RFMU", "RFDV"].map(|name| machine.get(name).unwrap());
        assert_eq!(results, [sum(x, y), sum(x, -y), product, quotient], "{x:e} and {y:e}");
    }
}

#[test]
fn every_zero_result_is_plus_zero() {
    for cards in [
        "LDAQ =2D-1.5; FAD =2D1.5",
        "LCAQ =2D0.; FSB =2D0.",
        "LCAQ =2D0.; FDV =2D3.",
        "LDAQ =2D-2.; FMU =2D0.",
        "LDAQ =2D-1.E-200; FMU =2D1.E-200",
    ] {
        let text = program(&format!("{cards}; AZJ,LT *+2; RTJ IOUT"));
        assert_eq!(output(&text, "").unwrap(), "0\n", "{cards}");
    }
}

#[test]
fn an_operand_need_not_be_normalised() {
    let text = program("LDAQ X; FAD X; RTJ FOUT; HLT; X: OCT 20440000,3");
    assert_eq!(output(&text, "").unwrap(), "6.00000000\n");
}

#[test]
fn printing() {
    for (input, printed) in [
        ("-2.5", "-2.50000000"),
        ("0.999999999", "1.00000000"),
        ("0.001953125", "0.00195313"),
        ("-0.005859375", "-0.00585938"),
        ("1e12", "1000000000000.00000000"),
        ("-0", "0.00000000"),
    ] {
        assert_eq!(output(&program("RTJ FIN; RTJ FOUT"), input).unwrap().trim_end(), printed);
    }
}
