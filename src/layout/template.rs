//! Cuts a row into its text and its `${name}`s.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    Text(&'a str),
    /// What stands between `${` and `}`.
    Name(&'a str),
}

/// As a row writes it.
impl fmt::Display for Piece<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => formatter.write_str(text),
            Self::Name(name) => write!(formatter, "${{{name}}}"),
        }
    }
}

/// A `${` with no `}` before the next `${` is text.
pub fn pieces(mut row: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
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
