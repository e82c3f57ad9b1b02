//! Tells an alias that spells its token, as in `%token LE "<="`, from one that describes it.
//!
//! Bison uses both only in messages, so this goes by how people write them.

/// Words that name a kind of token.
const KINDS: &str = "number numeral num identifier ident id name word string str literal constant variable \
    symbol integer digit digits letter character keyword operator comment newline whitespace eol eof text";

/// What an alias says.
pub enum Alias {
    /// The token's text.
    Text(String),
    /// The token's name in messages.
    Description(String),
}

/// Judges the `alias` of the token `name`. `has_value` is whether that has a type or a translation.
pub fn judge(name: &str, alias: String, has_value: bool) -> Alias {
    let quotes = [('\'', '\''), ('"', '"'), ('`', '\''), ('`', '`'), ('‘', '’'), ('“', '”')];
    let inside = |&(open, close): &(char, char)| {
        alias.strip_prefix(open)?.strip_suffix(close).filter(|text| !text.is_empty() && !text.contains(close))
    };
    if let Some(text) = quotes.iter().find_map(inside) {
        return Alias::Text(text.to_owned());
    }
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let (word, own) = (letters(&alias), letters(name));
    let is_kind = KINDS.split(' ').any(|kind| kind == word);
    // `KW_STRING "string"` is a keyword, and `STRING "string"` is not.
    let is_keyword = name.to_lowercase().split('_').any(|part| ["k", "kw", "key", "keyword"].contains(&part));
    let is_placeholder = alias.starts_with('<') && alias.ends_with('>');
    let describes = alias.trim().contains(' ')
        || is_placeholder
        || !is_keyword && (is_kind || has_value && !own.contains(&word));
    if describes && !word.is_empty() { Alias::Description(alias) } else { Alias::Text(alias) }
}
