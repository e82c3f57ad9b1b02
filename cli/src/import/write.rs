//! Writes the module.

use super::escapes::one_line;
use super::model::{Alternative, ERROR, Model};
use super::names::Spelling;

const WHITE_SPACE: [(char, &str); 6] =
    [(' ', " "), ('\t', r"\t"), ('\r', r"\r"), ('\n', r"\n"), ('\x0B', r"\v"), ('\x0C', r"\f")];

/// A grammar with the names that it has in the output.
pub struct Module<'a> {
    pub name: String,
    pub model: Model<'a>,
    pub spellings: Vec<Spelling>,
}

impl Module<'_> {
    /// The whole file.
    pub fn text(&self, origin: &str) -> String {
        let origin = format!("Imported from {origin} by `sentential import`.");
        let notes = [&origin].into_iter().chain(&self.model.notes).chain(&self.model.warnings);
        let head: String = notes.map(|note| format!("// {}\n", one_line(note))).collect();
        format!("{head}\nsentential::grammar! {{\n{}}}\n", self.body())
    }

    /// What stands inside the `grammar!`.
    pub fn body(&self) -> String {
        let header =
            vec!["/// A grammar imported from yacc.".to_owned(), format!("pub grammar {};", self.name)];
        let reached = self.model.reached(self.model.starts.iter().copied(), false);
        let rules = self.model.rules().into_iter().map(|(left, all)| self.rule(left, &all, reached[left]));
        let paragraphs = [header, self.skip(), self.tokens(), self.levels()].into_iter().chain(rules);
        let indented = |lines: Vec<String>| lines.iter().map(|line| format!("    {line}\n")).collect();
        paragraphs.filter(|lines| !lines.is_empty()).map(indented).collect::<Vec<String>>().join("\n")
    }

    fn skip(&self) -> Vec<String> {
        let texts = || self.spellings.iter().filter_map(|spelling| spelling.text.as_deref());
        let is_free = |c: char| !texts().any(|text| text.strip_prefix(c) == Some(""));
        let (free, class): (Vec<char>, String) = WHITE_SPACE.into_iter().filter(|&(c, _)| is_free(c)).unzip();
        // A run of white space would swallow the start of a token that begins with some.
        let repeat = if texts().any(|text| text.starts_with(&free[..])) { "" } else { "+" };
        Vec::from_iter((!free.is_empty()).then(|| format!("skip r\"[{class}]{repeat}\";")))
    }

    fn tokens(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (id, spelling) in self.spellings.iter().enumerate().filter(|(_, found)| !found.is_literal) {
            let Some(text) = &spelling.text else { continue };
            if lines.is_empty() {
                lines.push("// Each of these matches its own name until you give it a pattern.".to_owned());
            }
            if let Some(alias) = &self.model.symbols[id].text {
                lines.push(format!("// Its text, {alias:?}, is empty or belongs to another token."));
            }
            lines.push(format!("token {} = r\"{}\";", spelling.word, text.replace('.', r"\.")));
        }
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
        let last = alternative.right.iter().copied().rfind(|&id| self.model.symbols[id].is_token);
        self.level(last.filter(|&id| id != ERROR))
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
            lines.push(format!("{allow}{} {};", level.keyword, members.join(" ")));
        }
        lines
    }

    fn rule(&self, left: usize, alternatives: &[usize], is_used: bool) -> Vec<String> {
        let (name, written) = (&self.spellings[left].word, self.model.symbols[left].written);
        let mut lines = Vec::from_iter((name != written).then(|| format!("// Was `{written}`.")));
        lines.extend((!is_used).then(|| "#[allow(unused)]".to_owned()));
        lines.push(format!("{}{name}", if self.model.starts.contains(&left) { "pub " } else { "" }));
        for (number, &at) in alternatives.iter().enumerate() {
            let alternative = &self.model.alternatives[at];
            lines.extend(alternative.notes.iter().map(|note| format!("    // {note}")));
            let sign = if number == 0 { '=' } else { '|' };
            let end = if number + 1 == alternatives.len() { ";" } else { "" };
            lines.push(format!("    {sign} {}{end}", self.alternative(alternative)));
        }
        lines
    }

    fn alternative(&self, alternative: &Alternative) -> String {
        let word = |&id: &usize| if id == ERROR { ".RECOVER" } else { &self.spellings[id].word };
        let mut text = alternative.right.iter().map(word).collect::<Vec<_>>().join(" ");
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
            // With a token that cannot be named, it has to give way on all.
            let tokens: Option<Vec<&str>> = alternative.yields.iter().map(Option::as_deref).collect();
            text += &format!(" .YIELD({})", tokens.unwrap_or_default().join(" "));
        }
        text
    }
}
