//! The sample program of Rucker (1973), and its listing and trace.

mod support;

use sentential_cdc3300::{Machine, assemble};
use support::{FIRST, output};

#[test]
fn prints_what_the_thesis_shows() {
    assert_eq!(output(FIRST, "6.0 5.0").unwrap(), "6.00000000\n5.00000000\n16.00000000\n");
    assert_eq!(output(FIRST, "1\n1").unwrap(), "1.00000000\n1.00000000\n1.00000000\n3.00000000\n");
}

#[test]
fn assembles_to_the_counted_words() {
    let program = assemble(FIRST).unwrap();
    let words = program.words();
    assert_eq!(words.len(), 28 + 5 * 2 + 2);
    assert_eq!(words[10..14], [0o16477777, 0o16577777, 0o60000036, 0o03100020]);
    assert_eq!(words[27], 0o77620000);
    assert_eq!(words[28..], [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0o20024000, 0]);
    assert_eq!(program.warnings(), []);
}

#[test]
fn lists_cards_then_names_then_literals() {
    let listing = assemble(FIRST).unwrap().listing().to_string();
    assert!(listing.starts_with("                          IDENT FIRST\n"), "{listing}");
    assert!(listing.contains("\n00015  03100020           AZJ,NE     L.001\n"), "{listing}");
    assert!(listing.contains("\n00020            L.001    EQU *\n"), "{listing}");
    let end: Vec<_> = listing.lines().skip(FIRST.lines().count()).collect();
    let expected = [
        "00034            A",
        "00036            B",
        "00040            T.01",
        "00042            T.02",
        "00044            C",
        "00046  20024000  =2D2.0",
        "00047  00000000",
    ];
    assert_eq!(end, expected);
}

#[test]
fn traces_each_instruction() {
    let mut steps = Vec::new();
    let machine = Machine::new(&assemble(FIRST).unwrap());
    machine.trace(|step| steps.push(step.clone())).run("6 5".as_bytes(), Vec::new()).unwrap();
    assert_eq!(steps.len(), 26);
    assert_eq!((steps[1].line(), steps[1].instruction()), (Some(5), "00001  00777770  RTJ FIN"));
    assert_eq!(steps[1].registers(), "A=20036000 Q=00000000 B1=00000 B2=00000 B3=00000");
    assert_eq!(steps[2].instruction(), "00002  45000034  STAQ 00034B");
}

#[test]
fn takes_any_line_ending_tabs_and_lower_case() {
    let words = assemble(FIRST).unwrap().words().to_vec();
    let numbered: String = (FIRST.lines().chain([""]).enumerate())
        .map(|(number, card)| format!("{card:72}{number:08}\n"))
        .collect();
    for text in [
        FIRST.replace('\n', "\r\n"),
        FIRST.replace('\n', "\r"),
        FIRST.replace(' ', "\t"),
        FIRST.replace(",FOUT,", ", FOUT,  "),
        FIRST.to_lowercase(),
        format!("\u{feff}* a comment\n\n{FIRST}"),
        numbered,
    ] {
        assert_eq!(assemble(&text).unwrap().words(), words, "{text}");
    }
}
