//! Writes the module.

use super::escapes::one_line;
use super::model::{Alternative, Form, Lexer, Model};
use super::names::Spelling;
use super::remarks::{commented, followed, plain};

const WHITE_SPACE: [(char, &str); 6] =
    [(' ', " "), ('\t', r"\t"), ('\r', r"\r"), ('\n', r"\n"), ('\x0B', r"\v"), ('\x0C', r"\f")];

/// A grammar with the names that it has in the output.
#[derive(Clone)]
pub struct Module<'a> {
    pub name: String,
    pub model: Model<'a>,
    pub spellings: Vec<Spelling>,
    pub is_lalr: bool,
}

fn indented(lines: Vec<String>) -> Vec<String> {
    lines.into_iter().map(|line| format!("    {line}")).collect()
}

/// Runs of lines, with a blank line between two.
fn joined(paragraphs: impl IntoIterator<Item = Vec<String>>) -> String {
    let texts = paragraphs.into_iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n") + "\n");
    texts.collect::<Vec<_>>().join("\n")
}

impl Module<'_> {
    /// The whole file.
    pub fn text(&self, origin: &str) -> String {
        let origin = format!("Imported from {origin} by `sentential import`.");
        let notes = [&origin].into_iter().chain(&self.model.notes).chain(&self.model.warnings);
        let head = notes.map(|note| format!("// {}", one_line(note))).collect();
        let kept = |remarks: &[&str]| remarks.iter().map(|remark| commented(&[remark])).collect::<Vec<_>>();
        let grammar = vec![format!("sentential::grammar! {{\n{}}}", self.body())];
        joined(
            [vec![head], kept(&self.model.remarks.before), vec![grammar], kept(&self.model.remarks.after)]
                .concat(),
        )
    }

    /// What stands inside the `grammar!`.
    pub fn body(&self) -> String {
        let mut header =
            vec!["/// A grammar imported from yacc.".to_owned(), format!("pub grammar {};", self.name)];
        if self.is_lalr {
            header.push(
                "// As in yacc. Without this line, the parser may accept more of the grammar.".to_owned(),
            );
            header.push("method lalr;".to_owned());
        }
        let reached = self.model.reached(self.model.starts.iter().copied(), false);
        let rules = self.model.rules().into_iter().map(|(left, all)| self.rule(left, &all, reached[left]));
        let mut paragraphs = vec![header];
        match &self.model.lexer {
            Some(lexer) => paragraphs.extend((0..lexer.modes.len()).map(|mode| self.mode(lexer, mode))),
            None => paragraphs.push(self.skip()),
        }
        joined(paragraphs.into_iter().chain([self.tokens(), self.levels()]).chain(rules).map(indented))
    }

    fn skip(&self) -> Vec<String> {
        let texts = || self.spellings.iter().filter_map(|spelling| spelling.text.as_deref());
        let is_free = |c: char| !texts().any(|text| text.strip_prefix(c) == Some(""));
        let (free, class): (Vec<char>, String) = WHITE_SPACE.into_iter().filter(|&(c, _)| is_free(c)).unzip();
        // A run of white space would swallow the start of a token that begins with some.
        let repeat = if texts().any(|text| text.starts_with(&free[..])) { "" } else { "+" };
        Vec::from_iter((!free.is_empty()).then(|| format!("skip r\"[{class}]{repeat}\";")))
    }

    /// The patterns of a mode, and the literals that have to be placed in it.
    fn mode(&self, lexer: &Lexer, mode: usize) -> Vec<String> {
        let (mut outside, mut inside, mentioned) = (Vec::new(), Vec::new(), self.model.mentioned());
        let reached = self.model.reached(self.model.starts.iter().copied(), false);
        for rule in lexer.rules.iter().filter(|rule| rule.mode == mode) {
            let switch = rule.switch.map_or(String::new(), |switch| switch.text(&lexer.modes));
            let patterns = if mode == 0 { &mut outside } else { &mut inside };
            match (rule.token, &rule.form) {
                (None, form) => patterns.push(format!("skip {form}{switch};")),
                (Some(id), form @ Form::Regex(_)) => {
                    let allow = if mentioned[id] { "" } else { "#[allow(unused)] " };
                    patterns.push(format!("{allow}token {} = {form}{switch};", self.spellings[id].word));
                }
                (Some(id), form) => {
                    let is_shared =
                        lexer.rules.iter().any(|other| other.token == rule.token && other.mode > 0);
                    inside.extend(
                        (is_shared || !switch.is_empty() || !reached[id]).then(|| format!("{form}{switch};")),
                    );
                }
            }
        }
        if !inside.is_empty() {
            outside.push(format!("mode {} {{", lexer.modes[mode]));
            outside.extend(indented(inside));
            outside.push("}".to_owned());
        }
        outside
    }

    /// The tokens that have no pattern yet, and what the file says of any token.
    fn tokens(&self) -> Vec<String> {
        let (mut lines, mut has_stand_ins) = (Vec::new(), false);
        let patterns = self.model.lexer.iter().flat_map(|lexer| &lexer.rules);
        let matched: Vec<usize> = patterns.filter_map(|rule| rule.token).collect();
        for (id, (symbol, spelling)) in self.model.symbols.iter().zip(&self.spellings).enumerate() {
            let (word, mut own) = (&spelling.word, Vec::new());
            if let Some(text) =
                spelling.text.as_ref().filter(|_| !spelling.is_literal && !matched.contains(&id))
            {
                has_stand_ins = true;
                if let Some(alias) = &symbol.text {
                    own.push(format!("// Its text, {alias:?}, is empty or belongs to another token."));
                }
                own.push(match self.model.lexer {
                    Some(_) => format!("token {word};"),
                    None => format!("token {word} = r\"{}\";", text.replace('.', r"\.")),
                });
            }
            let is_declared = !spelling.is_literal && (!own.is_empty() || matched.contains(&id));
            if let Some(description) = symbol.description.as_ref().filter(|_| is_declared) {
                own.push(format!("describe {word} {description:?};"));
            }
            if let Some(tag) = symbol.tag.filter(|_| is_declared) {
                own.insert(0, format!("// %token {} {word}", one_line(tag)));
            }
            if symbol.is_token {
                let is_remarked = !(symbol.remarks.before.is_empty() && symbol.remarks.after.is_empty());
                own.extend((own.is_empty() && is_remarked).then(|| format!("// %token {word}")));
                lines.extend(symbol.remarks.around(own));
            }
        }
        let advice = match self.model.lexer {
            Some(_) => "// The lexer has no rule for the tokens that are declared here without a pattern.",
            None => "// Each of these matches its own name until you give it a pattern.",
        };
        lines.splice(..0, has_stand_ins.then(|| advice.to_owned()));
        lines
    }

    /// Whether it has no level in yacc, but would get that of its last token here.
    fn is_unranked(&self, alternative: &Alternative) -> bool {
        self.level(alternative.precedence).is_none() && self.implied_level(alternative).is_some()
    }

    fn level(&self, token: Option<usize>) -> Option<usize> {
        self.model.symbols[token?].level
    }

    fn implied_level(&self, alternative: &Alternative) -> Option<usize> {
        self.level(alternative.right.iter().copied().rfind(|&id| self.model.symbols[id].is_token))
    }

    fn unranked_name(&self) -> String {
        let mut name = "UNRANKED".to_owned();
        while self.spellings.iter().any(|spelling| spelling.word == name) {
            name.push('_');
        }
        name
    }

    fn levels(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if self.model.alternatives.iter().any(|alternative| self.is_unranked(alternative)) {
            lines.push("// For alternatives that have no level in yacc: a shift wins over them.".to_owned());
            lines.push(format!("#[allow(unused)] precedence {};", self.unranked_name()));
        }
        for level in &self.model.levels {
            let members: Vec<&str> = level.members.iter().map(|&id| &*self.spellings[id].word).collect();
            let allow = if level.is_idle { "#[allow(unused)] " } else { "" };
            lines.extend(level.remarks.around(vec![format!(
                "{allow}{} {};",
                level.keyword,
                members.join(" ")
            )]));
        }
        lines
    }

    fn rule(&self, left: usize, alternatives: &[usize], is_used: bool) -> Vec<String> {
        let (name, symbol) = (&self.spellings[left].word, &self.model.symbols[left]);
        let opening = &self.model.alternatives[alternatives[0]].remarks.before;
        let mut lines = commented(&[&symbol.remarks.before[..], &symbol.remarks.after, opening].concat());
        let is_renamed = name != symbol.written && symbol.suffix.is_empty();
        lines.extend(is_renamed.then(|| format!("// Was `{}`.", one_line(symbol.written))));
        lines.extend(symbol.tag.map(|tag| format!("// %type {}", one_line(tag))));
        lines.extend((!is_used).then(|| "#[allow(unused)]".to_owned()));
        lines.push(format!("{}{name}", if self.model.starts.contains(&left) { "pub " } else { "" }));
        for (number, &at) in alternatives.iter().enumerate() {
            let alternative = &self.model.alternatives[at];
            let mut own = if number == 0 { Vec::new() } else { commented(&alternative.remarks.before) };
            own.extend(alternative.notes.iter().map(|note| format!("// {note}")));
            let sign = if number == 0 { '=' } else { '|' };
            let end = if number + 1 == alternatives.len() { ";" } else { "" };
            let text = format!("{sign} {}{end}", self.alternative(alternative));
            own.extend(followed(text.lines().map(str::to_owned).collect(), &alternative.remarks.after));
            lines.extend(indented(own));
        }
        lines
    }

    /// A symbol as it stands in an alternative.
    fn word(&self, id: usize) -> String {
        let symbol = &self.model.symbols[id];
        let Some(code) = symbol.action.filter(|_| symbol.is_in_place) else {
            return self.spellings[id].word.clone();
        };
        let inside = code.strip_prefix('{').and_then(|code| code.strip_suffix('}')).unwrap_or(code);
        match &plain(&format!(" {inside}"))[..] {
            [] => "{}".to_owned(),
            [line] if !line.contains("/*") && !line.contains("*/") => format!("{{ /* {line} */ }}"),
            lines => {
                let comments =
                    lines.iter().map(|line| format!("      // {line}").trim_end().to_owned() + "\n");
                format!("{{\n{}  }}", String::from_iter(comments))
            }
        }
    }

    fn alternative(&self, alternative: &Alternative) -> String {
        let mut text = alternative.right.iter().map(|&id| self.word(id)).collect::<Vec<_>>().join(" ");
        if text.is_empty() {
            text += ".EMPTY";
        }
        let level = self.level(alternative.precedence);
        if self.is_unranked(alternative) {
            text += &format!(" prec {}", self.unranked_name());
        } else if let Some(token) = alternative.precedence.filter(|_| level.is_some())
            && (alternative.is_explicit || level != self.implied_level(alternative))
        {
            text += &format!(" prec {}", self.spellings[token].word);
        }
        if !alternative.yields.is_empty() {
            text += &format!(" .YIELD({})", Vec::from_iter(alternative.yields.iter().cloned()).join(" "));
        }
        text
    }
}
