//! The smaller forms of the notation and the calls that go with them, under each method.

#![deny(warnings)]

mod action_errors;
mod external;
mod fragments;
mod lists;
mod prefix;
mod skips;

/// All texts of up to `length` of the `pieces`.
fn texts(pieces: &[&str], length: usize) -> Vec<String> {
    let (mut all, mut done) = (vec![String::new()], 0);
    for _ in 0..length {
        let longer: Vec<String> = all[done..]
            .iter()
            .flat_map(|text| pieces.iter().map(move |piece| format!("{text}{piece}")))
            .collect();
        done = all.len();
        all.extend(longer);
    }
    all
}
