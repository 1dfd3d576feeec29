//! Glyphs drawn as rows of dots, on lines of their own or in quotes.

use super::error::{GlyphReason, GlyphRefusal};
use super::found::{Placed, glyphs};
use crate::notation::escapes::Quoted;
use crate::notation::lexer::{Token, TokenClass};
use crate::notation::number::value;
use crate::notation::text::{address, trim};
use crate::protocol::Glyph;

/// Fewer lines than this are a ruler or a comment.
const MIN_ROWS: usize = 3;

pub(super) fn find<'a>(
    text: &'a str,
    tokens: &[Token<'a>],
) -> Result<Vec<Placed<'a>>, GlyphRefusal<'a>> {
    let is_row = |token: &Token| matches!(token.class, TokenClass::Dots | TokenClass::Quoted);
    let mut found = Vec::new();
    let mut start = 0;
    for run in tokens.split_inclusive(|token| !is_row(token) && !token.is(",")) {
        let rows: Vec<Token> = run.iter().copied().filter(is_row).collect();
        let slot = named_slot(&tokens[..start]);
        start += run.len();
        if rows.len() < MIN_ROWS || !looks_drawn(&rows) {
            continue;
        }
        for drawing in split_at_blank_lines(text, &rows) {
            let dots: Vec<u32> = drawing.iter().map(row).collect::<Result<_, _>>()?;
            // A row of spaces may have been trimmed away, and then it is unknown which.
            let has_spaces = drawing
                .iter()
                .any(|row| row.class == TokenClass::Dots && picture(row).contains(' '));
            if has_spaces && !dots.len().is_multiple_of(Glyph::HEIGHT) {
                return Err(GlyphRefusal(drawing[0].text, GlyphReason::TrimmedRow));
            }
            found.extend(glyphs(&dots, slot, drawing[0].text)?);
        }
    }
    Ok(found)
}

/// The slot of a script's `DefineGlyph(slot: 3, rows: [`, if the tokens end with that.
pub(super) fn named_slot(before: &[Token]) -> Option<u32> {
    match before {
        [.., slot, _, number, _, rows, _, _] if slot.is("slot") && rows.is("rows") => {
            value(number.text, 10)
        }
        _ => None,
    }
}

/// Quoted texts could also be a menu. They are a drawing if one of them is a row of dots, or if all are
/// five characters wide.
fn looks_drawn(rows: &[Token]) -> bool {
    let is_as_wide = |token: &Token| picture(token).chars().count() == Glyph::WIDTH;
    let has_dots = |token: &Token| {
        token.class == TokenClass::Dots || (row(token).is_ok() && !trim(picture(token)).is_empty())
    };
    rows.iter().any(has_dots) || (rows.len() >= Glyph::HEIGHT - 1 && rows.iter().all(is_as_wide))
}

/// Blank lines separate glyphs, unless every line is followed by one.
fn split_at_blank_lines<'r, 'a>(text: &str, rows: &'r [Token<'a>]) -> Vec<&'r [Token<'a>]> {
    let is_adjacent = |above: &Token, below: &Token| {
        let start = address(above.text) + above.text.len() - address(text);
        let between = &text[start..address(below.text) - address(text)];
        between
            .matches('\n')
            .count()
            .max(between.matches('\r').count())
            < 2
    };
    let drawings: Vec<_> = rows.chunk_by(is_adjacent).collect();
    if drawings.len() == rows.len() {
        vec![rows]
    } else {
        drawings
    }
}

fn picture<'a>(token: &Token<'a>) -> &'a str {
    match token.class {
        TokenClass::Quoted => Quoted::of(token.text).inside,
        _ if token.text.chars().count() == Glyph::WIDTH => token.text,
        _ => trim(token.text),
    }
}

fn row<'a>(token: &Token<'a>) -> Result<u32, GlyphRefusal<'a>> {
    let picture = picture(token);
    let binary = if picture.len() == Glyph::WIDTH {
        value(picture, 2)
    } else {
        None
    };
    let dots = Glyph::parse_row(&picture.replace('\u{A0}', " "));
    dots.or(binary)
        .ok_or_else(|| GlyphRefusal(token.text, GlyphReason::NotARow(picture.into())))
}
