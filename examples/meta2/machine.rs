//! The META II machine, which runs the compiler's listing as it stands. It never backs up.

use crate::common::{Failure, Source};
use sentential::{Error, Field, Listing};
use std::collections::HashMap;

/// After this many steps that read nothing and end no earlier call, a run counts as endless.
const IDLE_STEPS: usize = 1_000_000;

/// A rule that is running.
struct Call<'c> {
    rule: &'c str,
    back: usize,
    /// `*1` and `*2`, once they are used.
    labels: [Option<String>; 2],
}

/// The line of each label, or which rule is defined twice or not at all.
pub fn labels(code: &Listing) -> Result<HashMap<&str, usize>, String> {
    let mut labels = HashMap::new();
    for (at, line) in code.lines().iter().enumerate().filter(|(_, line)| !line.label().is_empty()) {
        if labels.insert(line.label(), at).is_some() {
            return Err(format!("`{}` is defined twice", line.label()));
        }
    }
    let mut calls = code.lines().iter().filter(|line| matches!(line.operation(), "ADR" | "CLL"));
    match calls.find(|line| !labels.contains_key(line.operand())) {
        Some(line) => Err(format!("`{}` is not defined", line.operand())),
        None => Ok(labels),
    }
}

/// The length of what the test `operation` finds at the start of `rest`.
fn test(operation: &str, literal: &str, rest: &str) -> Option<usize> {
    let run = |from: usize, fits: fn(&u8) -> bool| from + rest.bytes().skip(from).take_while(fits).count();
    match operation {
        "TST" => rest.starts_with(literal).then_some(literal.len()),
        "ID" => rest.bytes().next()?.is_ascii_alphabetic().then(|| run(0, u8::is_ascii_alphanumeric)),
        "NUM" => {
            let mut end = Some(run(0, u8::is_ascii_digit)).filter(|&end| end > 0)?;
            while rest[end..].starts_with('.') && run(end + 1, u8::is_ascii_digit) > end + 1 {
                end = run(end + 1, u8::is_ascii_digit);
            }
            Some(end)
        }
        _ => {
            let end = 1 + rest.strip_prefix('\'')?.find(['\'', '\r', '\n'])?;
            rest[end..].starts_with('\'').then_some(end + 1)
        }
    }
}

/// Runs `code` on the whole of `input`, and gives what it writes.
pub fn run(code: &Listing, input: &Source) -> Result<Listing, Failure> {
    let labels = labels(code).map_err(Failure::new)?;
    let lines: Vec<_> = code.lines().iter().map(|line| (line.operation(), line.operand())).collect();
    let error = |rest: &str, message: String| {
        let at = input.text.len() - rest.trim_start().len();
        input.blame(&Error::at(&input.text, at..at, message))
    };
    let (mut rest, mut token, mut switch) = (input.text.as_str(), "", false);
    let (mut out, mut calls) = (Listing::new(), Vec::new());
    let (mut call, mut counter) =
        (Call { rule: lines[0].1, back: 0, labels: [None, None] }, labels[lines[0].1]);
    // What is unread and how many calls are open, at their least, and the steps since then.
    let (mut least, mut idle) = ((usize::MAX, 0), 0);
    loop {
        let (operation, operand) = lines[counter];
        counter += 1;
        match operation {
            "TST" | "ID" | "NUM" | "SR" => {
                rest = rest.trim_start();
                let length = test(operation, operand.trim_matches('\''), rest);
                switch = length.is_some();
                let (found, after) = rest.split_at(length.unwrap_or(0));
                (token, rest) = (if switch && operation != "TST" { found } else { token }, after);
            }
            "CLL" => {
                calls.push(call);
                (call, counter) =
                    (Call { rule: operand, back: counter, labels: [None, None] }, labels[operand]);
            }
            "R" => match calls.pop() {
                Some(caller) => (counter, call) = (call.back, caller),
                None if !switch => return Err(error(rest, format!("expected {}", call.rule))),
                None if rest.trim_start().is_empty() => return Ok(out),
                None => return Err(error(rest, "expected end of input".to_owned())),
            },
            "SET" => switch = true,
            "BT" | "BF" if switch == (operation == "BT") => counter = labels[operand],
            "BE" if !switch => return Err(error(rest, format!("syntax error in {}", call.rule))),
            "CL" => out.put(operand.trim_matches('\'')),
            "CI" => out.put(token),
            "GN1" | "GN2" => {
                let label =
                    call.labels[usize::from(operation == "GN2")].get_or_insert_with(|| out.new_label());
                out.put(label);
            }
            "LB" => out.move_to(Field::Label),
            "OUT" => out.end_line(),
            // A label, or a branch that is not taken.
            _ => {}
        }
        let now = (rest.len(), calls.len());
        (least, idle) = if now < least { (now, 0) } else { (least, idle + 1) };
        if idle > IDLE_STEPS {
            let message =
                "reads nothing and never ends: look for left recursion, or a repeat of something empty";
            return Err(error(rest, format!("{} {message}", call.rule)));
        }
    }
}
