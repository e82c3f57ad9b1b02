//! A unified diff of two texts, by lines, after Myers (1986).

use std::fmt::Write;

/// The unchanged lines around each change.
const CONTEXT: usize = 3;

/// The lines of both texts in order, each with its sign.
fn script<'t>(old: &[&'t str], new: &[&'t str]) -> Vec<(char, &'t str)> {
    // After `d` edits of which `i` are deletions, how far into `old` the best path has come.
    let mut rounds: Vec<Vec<usize>> = Vec::new();
    let is_insertion = |last: &[usize], i: usize| i == 0 || i < last.len() && last[i - 1] < last[i];
    let start = |last: &[usize], i: usize| if is_insertion(last, i) { last[i] } else { last[i - 1] + 1 };
    let mut i = 'search: loop {
        let (d, mut round) = (rounds.len(), Vec::new());
        for i in 0..=d {
            let mut x = rounds.last().map_or(0, |last| start(last, i));
            while x < old.len() && new.get(x + d - 2 * i) == Some(&old[x]) {
                x += 1;
            }
            round.push(x);
            if x == old.len() && x + d - 2 * i == new.len() {
                rounds.push(round);
                break 'search i;
            }
        }
        rounds.push(round);
    };
    let mut lines = Vec::new();
    while let Some(round) = rounds.pop() {
        let (d, from) = (rounds.len(), rounds.last().map_or(0, |last| start(last, i)));
        lines.extend(old[from..round[i]].iter().rev().map(|&line| (' ', line)));
        match rounds.last() {
            Some(last) if is_insertion(last, i) => lines.push(('+', new[from + d - 2 * i - 1])),
            Some(_) => {
                lines.push(('-', old[from - 1]));
                i -= 1;
            }
            None => {}
        }
    }
    lines.reverse();
    lines
}

/// What `patch` needs to make `new` of `old`. It is empty if they are the same.
pub fn unified(name: &str, old: &str, new: &str) -> String {
    let [old, new] = [old, new].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let lines = script(&old, &new);
    let changed: Vec<usize> = (0..lines.len()).filter(|&at| lines[at].0 != ' ').collect();
    let mut text = if changed.is_empty() { String::new() } else { format!("--- {name}\n+++ {name}\n") };
    for hunk in changed.chunk_by(|one, next| next - one <= 2 * CONTEXT + 1) {
        let (from, to) =
            (hunk[0].saturating_sub(CONTEXT), lines.len().min(hunk[hunk.len() - 1] + CONTEXT + 1));
        let [old, new] = ['+', '-'].map(|other| {
            let count = |lines: &[(char, &str)]| lines.iter().filter(|line| line.0 != other).count();
            format!("{},{}", count(&lines[..from]) + 1, count(&lines[from..to]))
        });
        _ = writeln!(text, "@@ -{old} +{new} @@");
        for (sign, line) in &lines[from..to] {
            let end = if line.ends_with('\n') { "" } else { "\n\\ No newline at end of file\n" };
            _ = write!(text, "{sign}{line}{end}");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::script;

    #[test]
    fn a_script_holds_both_texts() {
        let lines = |bits: usize| (0..bits.ilog2()).map(|at| ["a", "b"][bits >> at & 1]).collect::<Vec<_>>();
        for (old, new) in (1..64).flat_map(|old| (1..64).map(move |new| (lines(old), lines(new)))) {
            let script = script(&old, &new);
            let without =
                |sign| script.iter().filter(|line| line.0 != sign).map(|line| line.1).collect::<Vec<_>>();
            assert_eq!((without('+'), without('-')), (old, new));
        }
    }
}
