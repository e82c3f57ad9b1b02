//! What the test files share.
#![allow(dead_code, reason = "each test file uses a part")]

use sentential_cdc3300::{Machine, RunError, assemble};

/// The listing of Appendix G in Rucker (1973).
pub const FIRST: &str = include_str!("first.compass");

/// Cards parted by `;`, with `:` after a label.
pub fn deck(cards: &str) -> String {
    let card =
        |card: &str| if card.contains(':') { card.trim().replace(':', "") } else { format!(" {card}") };
    cards.split(';').map(|text| card(text) + "\n").collect()
}

/// `cards` as a whole program, in which they start on line 2.
pub fn program(cards: &str) -> String {
    deck(&format!("EXT FIN,FOUT,ENDOUT,IIN,IOUT,FLOAT,IFIX; {cards}; SBJP; DEF; BSS 2; END"))
}

pub fn output(text: &str, input: &str) -> Result<String, RunError> {
    let mut output = Vec::new();
    Machine::new(&assemble(text).unwrap()).max_steps(1000).run(input.as_bytes(), &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31) % limit
    }
}
