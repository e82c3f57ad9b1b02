//! The COMPASS that the generator writes, and what it computes.

mod support;

use sentential::{Comparison, Label, Operator, Target};
use sentential_cdc3300::{Generator, assemble};
use support::output;

#[test]
fn cards_stand_in_the_frame_of_the_thesis() {
    let mut code = Generator::new();
    code.set_name("first");
    code.read("a");
    let (a, two) = (code.load("a"), code.constant("2").unwrap());
    let end = Label::Numbered(code.new_label());
    code.branch(a, Comparison::Greater, two, end);
    let half = code.arithmetic(a, Operator::Divide, two);
    let rest = code.arithmetic(two, Operator::Subtract, half);
    code.write(rest);
    code.place(end).unwrap();
    let text = code.finish().unwrap();
    let expected = "         IDENT      FIRST
         ENTRY      START
         EXT        FIN,FOUT,ENDOUT
START    NOP        00
         RTJ        FIN
         STAQ       A
         LDAQ       =2D2.0
         FSB        A
         AZJ,LT     L.001
         LDAQ       A
         FDV        =2D2.0
         STAQ       T.01
         LDAQ       =2D2.0
         FSB        T.01
         RTJ        FOUT
L.001    EQU        *
         RTJ        ENDOUT
         SBJP
         DEF
         BSS        2
         END        START
";
    assert_eq!(text, expected);
    assert_eq!(output(&text, "1").unwrap(), "1.50000000\n");
}

#[test]
fn comparisons_agree_with_f64() {
    use Comparison::*;
    for comparison in [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual] {
        // Both sides are computed, and negating 0 gives -0.
        let mut code = Generator::new();
        code.read("x");
        code.read("y");
        let (x, y) = (code.load("x"), code.load("y"));
        let (left, right) = (code.negate(x), code.arithmetic(y, Operator::Add, y));
        code.branch(left, comparison, right, Label::Named("yes"));
        code.write(x);
        code.place(Label::Named("yes")).unwrap();
        let text = code.finish().unwrap();
        let numbers = [-2.0, -1.0, 0.0, 0.5, 1.0, 1.0 + 2f64.powi(-35), 2.0];
        for (x, y) in numbers.into_iter().flat_map(|x| numbers.map(|y| (x, y))) {
            let (l, r) = (-x, y + y);
            let expected = [l == r, l != r, l < r, l <= r, l > r, l >= r][comparison as usize];
            assert_eq!(
                output(&text, &format!("{x} {y}")).unwrap().is_empty(),
                expected,
                "{l} {comparison} {r}"
            );
        }
    }
}

#[test]
fn names_collide_with_nothing() {
    let names =
        ["FIN", "iout", "START", "END", "AZJ", "T.01", "L.001", "V.001", "a", "A", "ninechars", "é", "", "1"];
    let mut code = Generator::new();
    for name in names {
        code.jump(Label::Named(name));
        code.place(Label::Named(name)).unwrap();
        code.read(name);
    }
    for name in names {
        let value = code.load(name);
        code.write(value);
    }
    let text = code.finish().unwrap();
    let numbers: String = (0..names.len()).map(|n| format!("{n}.00000000\n")).collect();
    assert_eq!(output(&text, &numbers).unwrap(), numbers);
    assert_eq!(assemble(&text).unwrap().warnings(), []);
    assert!(!text.contains("AZJ") && !text.contains("IOUT"), "{text}");
}

#[test]
fn constants() {
    let zeros = |count| "0".repeat(count);
    for (number, literal) in [
        ("007.50".to_owned(), "=2D7.5"),
        ("-.5".to_owned(), "=2D-0.5"),
        ("-0".to_owned(), "=2D0.0"),
        (format!("0.5{}1", zeros(80)), "=2D5.000000000000E-1"),
    ] {
        let mut code = Generator::new();
        let value = code.constant(&number).unwrap();
        code.write(value);
        let text = code.finish().unwrap();
        assert!(text.contains(&format!(" {literal}\n")), "{text}");
        assert_eq!(output(&text, "").unwrap().trim().parse(), number.parse::<f64>());
    }
    let error = |number: String| Generator::new().constant(&number).unwrap_err().to_string();
    assert!(error(format!("1{}", zeros(308))).contains("is too large"));
    assert!(error(format!("0.{}1", zeros(308))).contains("is too close to zero"));
}
