//! Damages texts at random.

use crate::base::rng::Rng;

/// What upsets any reader of text.
#[rustfmt::skip]
const AWKWARD: [&str; 16] = [
    " ", " ", "\n", "\r", "\r\n", "\t", "\0", "?", "é", "ß", "日", "🦀", "\u{feff}", "\u{301}", "\u{3000}", "\u{2028}",
];

/// The seeds to try: `usual` of them, times `FUZZ_ROUNDS` if that is set.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual
        * std::env::var("FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().expect("FUZZ_ROUNDS is a number"))
}

/// `sample` after up to four edits, which may bring in `pieces`.
pub fn mutate(sample: &str, pieces: &[&str], rng: &mut Rng) -> String {
    let mut text: Vec<char> = sample.chars().collect();
    for _ in 0..rng.pick(&[0, 1, 1, 1, 2, 2, 3, 4]) {
        let [start, other] = [(); 2].map(|()| rng.below(text.len() + 1));
        let (mut end, other_end) = (start + rng.pick(&[0, 0, 1, 2, 5]), other + rng.below(30));
        let new: String = match rng.below(12) {
            0 | 1 => rng.pick(&AWKWARD).into(),
            2 | 3 => text[other..other_end.min(text.len())].iter().collect(),
            4 => rng.pick(pieces).repeat(rng.below(12)),
            5 => (0..rng.below(8)).map(|_| rng.pick(pieces)).collect(),
            6 => String::new(),
            7 if rng.chance(40) => {
                end = text.len();
                String::new()
            }
            _ => rng.pick(pieces).into(),
        };
        text.splice(start..end.min(text.len()), new.chars());
    }
    text.into_iter().collect()
}
