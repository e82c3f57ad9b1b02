//! Keeps the file's comments and code, as comments where they stood.
//!
//! While it reads, `resolve` notes an [`Anchor`] for each thing that is written out. A comment goes after
//! the anchor whose line or text it is in, and otherwise before the next one.

use super::escapes::one_line;
use super::model::Model;

/// Comments and code, as they are in the file.
#[derive(Clone, Default)]
pub struct Remarks<'a> {
    pub before: Vec<&'a str>,
    pub after: Vec<&'a str>,
}

/// What can have remarks.
#[derive(Clone, Copy)]
pub enum Owner {
    Module,
    Symbol(usize),
    Level(usize),
    Alternative(usize),
}

/// An owner, with its first and last token.
pub struct Anchor<'a> {
    pub owner: Owner,
    pub first: &'a str,
    pub last: &'a str,
}

/// Where `part` starts in `text`, of which it is a slice.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// Hands each of the `comments` of `text` to an owner.
pub fn attach<'a>(model: &mut Model<'a>, text: &'a str, comments: &[&'a str], mut anchors: Vec<Anchor<'a>>) {
    anchors.sort_by_key(|anchor| offset(text, anchor.first));
    for &comment in comments {
        let at = offset(text, comment);
        let next = anchors.partition_point(|anchor| offset(text, anchor.first) < at);
        let (owner, is_after) = match next.checked_sub(1).map(|previous| &anchors[previous]) {
            None => (Owner::Module, false),
            Some(previous) => {
                let gap = text.get(offset(text, previous.last) + previous.last.len()..at);
                match anchors.get(next) {
                    _ if gap.is_none_or(|gap| !gap.contains(['\n', '\r'])) => (previous.owner, true),
                    Some(next) => (next.owner, false),
                    None => (previous.owner, true),
                }
            }
        };
        let (remarks, is_after) = match owner {
            Owner::Module => (&mut model.remarks, false),
            Owner::Symbol(id) => (&mut model.symbols[id].remarks, is_after),
            Owner::Level(at) => (&mut model.levels[at].remarks, is_after),
            Owner::Alternative(at) => (&mut model.alternatives[at].remarks, is_after),
        };
        let list = if is_after { &mut remarks.after } else { &mut remarks.before };
        list.insert(list.partition_point(|other| offset(text, other) < at), comment);
    }
}

/// The lines of a comment or of code, without comment marks or the indentation that they share.
pub fn plain(remark: &str) -> Vec<String> {
    let block = remark.strip_prefix("/*").and_then(|inner| inner.strip_suffix("*/"));
    let inner = block.map(|inner| inner.trim_matches('*')).or(remark.strip_prefix("//")).unwrap_or(remark);
    let text = inner.replace("\r\n", "\n");
    let mut lines: Vec<String> = text.split(['\n', '\r']).map(untabbed).collect();
    let has_margin = block.is_some()
        && lines[1..].iter().all(|line| line.is_empty() || line.trim_start_matches(' ').starts_with('*'));
    for line in lines.iter_mut().skip(1).filter(|_| has_margin) {
        *line = line.trim_start_matches(' ').trim_start_matches('*').to_owned();
    }
    let indentation = |line: &String| line.len() - line.trim_start_matches(' ').len();
    let shared = lines[1..].iter().filter(|line| !line.is_empty()).map(indentation).min().unwrap_or(0);
    let cut = |(at, line): (usize, &String)| {
        one_line(&line[if at == 0 { indentation(line) } else { shared.min(line.len()) }..])
    };
    let mut lines: Vec<String> = lines.iter().enumerate().map(cut).skip_while(String::is_empty).collect();
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines
}

fn untabbed(line: &str) -> String {
    let mut plain = String::new();
    for piece in line.trim_end().split_inclusive('\t') {
        plain += piece.trim_end_matches('\t');
        if piece.ends_with('\t') {
            plain += &" ".repeat(8 - plain.len() % 8);
        }
    }
    plain
}

/// `remarks` as line comments.
pub fn commented(remarks: &[&str]) -> Vec<String> {
    let lines = remarks.iter().flat_map(|remark| plain(remark));
    lines.map(|line| format!("// {line}").trim_end().to_owned()).collect()
}

/// `lines`, with the remarks that follow them: on the last line if they are one line, or else below it.
pub fn followed(mut lines: Vec<String>, after: &[&str]) -> Vec<String> {
    let comments = commented(after);
    match (lines.last_mut(), &comments[..]) {
        (Some(last), [only]) => *last += &format!("  {only}"),
        _ => lines.extend(comments.iter().map(|line| format!("    {line}"))),
    }
    lines
}

impl Remarks<'_> {
    /// `lines` among these remarks.
    pub fn around(&self, lines: Vec<String>) -> Vec<String> {
        [commented(&self.before), followed(lines, &self.after)].concat()
    }
}
