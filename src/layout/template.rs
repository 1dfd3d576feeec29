//! Splits a row into text and `${name}`s, and escapes plain text so that it holds no name.

use std::fmt;

/// A `$` that starts no name.
const PLAIN_DOLLAR: &str = "${$}";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Unescaped text.
    Text(&'a str),
    /// What stands between `${` and `}`.
    Name(&'a str),
}

/// Formats the piece as it is written in a row.
impl fmt::Display for Piece<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => formatter.write_str(&escaped(text)),
            Self::Name(name) => write!(formatter, "${{{name}}}"),
        }
    }
}

/// A `${` with no `}` before the next `${` is text.
pub fn pieces(mut row: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        if let Some(rest) = row.strip_prefix(PLAIN_DOLLAR) {
            row = rest;
            return Some(Piece::Text("$"));
        }
        let opening = if row.starts_with("${") { 2 } else { 0 };
        let mut dollars = row[opening..]
            .match_indices('$')
            .map(|(at, _)| opening + at);
        let end = dollars
            .find(|&at| row[at..].starts_with("${"))
            .unwrap_or(row.len());
        let (piece, rest) = match row[..end].find('}') {
            Some(closing) if opening > 0 => (Piece::Name(&row[2..closing]), &row[closing + 1..]),
            _ if row.is_empty() => return None,
            _ => (Piece::Text(&row[..end]), &row[end..]),
        };
        row = rest;
        Some(piece)
    })
}

/// The word after the `${` that a piece of text starts with. If that is declared, its `}` was forgotten.
pub fn unclosed_name(text: &str) -> Option<&str> {
    let is_end = |each: char| !each.is_alphanumeric() && each != '_';
    text.strip_prefix("${")?.split(is_end).next()
}

/// The row that shows just this text.
pub fn escaped(plain: &str) -> String {
    plain.replace("${", "${$}{")
}

/// The plain text of a row. If the row holds names, the error is the first name.
pub fn unescaped(row: &str) -> Result<String, &str> {
    let plain = |piece| match piece {
        Piece::Text(text) => Ok(text),
        Piece::Name(name) => Err(name),
    };
    pieces(row).map(plain).collect()
}

/// Appends to a row. A `$` and a `{` that meet are escaped, so that they start no name.
pub fn append(row: &mut String, more: &str) {
    if more.starts_with('{') && row.ends_with('$') {
        row.pop();
        row.push_str(PLAIN_DOLLAR);
    }
    row.push_str(more);
}

/// The row that these parts make.
pub fn joined(parts: impl IntoIterator<Item = impl ToString>) -> String {
    let mut row = String::new();
    for part in parts {
        append(&mut row, &part.to_string());
    }
    row
}

/// The `${name}`s of a text.
pub fn names(text: &str) -> impl Iterator<Item = &str> {
    pieces(text).filter_map(|piece| match piece {
        Piece::Name(name) => Some(name),
        Piece::Text(_) => None,
    })
}
