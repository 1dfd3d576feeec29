//! Finds every glyph in a text. Anything that could be a glyph is read or refused, and never ignored.

use std::collections::{HashMap, HashSet};

use super::arrays::{self, Array};
use super::context::{self, ArrayContext};
use super::error::{GlyphReason, GlyphRefusal};
use super::found::{FoundGlyph, Placed, commanded, glyphs, holds_command, is_only_commands};
use super::rows::{self, is_numeric};
use super::{WrittenGlyphError, drawings, grid};
use crate::notation::error::Reason;
use crate::notation::escapes::{Escapes, Quoted};
use crate::notation::lexer::{self, Syntax, Token, TokenClass};
use crate::notation::number::binary_digits;
use crate::notation::text::address;
use crate::notation::{TextKind, list, read_bytes};
use crate::protocol::Glyph;

/// Fewer numbers than this are a size, a position or the like, unless their declaration says otherwise.
const MIN_ROWS: usize = 3;

type GlyphsOrRefusal<'a> = Result<Vec<Placed<'a>>, GlyphRefusal<'a>>;
type Created<'a> = HashMap<&'a str, Option<u32>>;

/// Every glyph in the text. A text with none is an error. Either each glyph has a different slot, or none has a slot.
pub fn parse_glyphs(text: &str) -> Result<Vec<FoundGlyph>, WrittenGlyphError> {
    let mut placed = find(text).map_err(|refusal| refusal.placed_in(text))?;
    placed.sort_by_key(|(place, _)| address(place));
    let mut found: Vec<FoundGlyph> = placed.into_iter().map(|(_, found)| found).collect();
    // Frames of an animation share a slot, and would overwrite each other.
    let slots: HashSet<usize> = found.iter().filter_map(|found| found.slot).collect();
    if slots.len() < found.len() {
        found.iter_mut().for_each(|found| found.slot = None);
    }
    if found.is_empty() {
        Err(WrittenGlyphError::NoGlyph)
    } else {
        Ok(found)
    }
}

fn find(text: &str) -> GlyphsOrRefusal<'_> {
    if let Some(found) = grid::read(text) {
        return found;
    }
    let reading = match read_bytes(text) {
        Err(error) if matches!(error.reason, Reason::OdWithNoRadix | Reason::OdWords) => {
            return Err(GlyphRefusal(text, GlyphReason::Bytes(error.reason)));
        }
        other => other.ok(),
    };
    let bytes: Vec<u32> = reading
        .iter()
        .flat_map(|reading| &reading.bytes)
        .map(|byte| u32::from(*byte))
        .collect();
    let is_capture = reading.is_some_and(|reading| {
        matches!(
            reading.kind,
            TextKind::Dump
                | TextKind::Strace
                | TextKind::Analyser
                | TextKind::Traffic
                | TextKind::CutTraffic
                | TextKind::Shell
                | TextKind::Escapes
        )
    });
    let names_its_radix = || {
        list::label(&lexer::tokens(text, Syntax::Common))
            .0
            .is_some()
    };
    let is_stream =
        is_capture || (!bytes.is_empty() && (is_only_commands(&bytes) || names_its_radix()));
    let written = if is_stream {
        Vec::new()
    } else {
        find_written(text)?
    };
    if !written.is_empty() || bytes.is_empty() {
        Ok(written)
    } else if holds_command(&bytes) {
        commanded(&bytes, text)
    } else {
        glyphs(&bytes, None, text)
    }
}

fn find_written(text: &str) -> GlyphsOrRefusal<'_> {
    let tokens = arrays::without_casts(&lexer::tokens(text, Syntax::Drawing));
    let created = context::created(&tokens);
    let mut found = drawings::find(text, &tokens)?;
    found.extend(in_strings(&tokens)?);
    for array in arrays::find(&tokens)? {
        found.extend(in_array(&array, &created)?);
    }
    Ok(found)
}

/// Strings of escapes, such as `b'\x04\x0E…'`.
fn in_strings<'a>(tokens: &[Token<'a>]) -> GlyphsOrRefusal<'a> {
    let mut found = Vec::new();
    for strings in tokens.split(|token| token.class != TokenClass::Quoted) {
        let escapes: usize = strings
            .iter()
            .map(|string| Quoted::of(string.text).inside.matches('\\').count())
            .sum();
        let readable = strings
            .iter()
            .filter_map(|string| Quoted::of(string.text).bytes(Escapes::Common).ok());
        let letters = readable
            .flatten()
            .filter(|byte| (32..127).contains(byte))
            .count();
        if escapes < Glyph::WIDTH || letters > escapes {
            continue;
        }
        let values = rows::values(strings)?;
        let place = strings[0].text;
        found.extend(if holds_command(&values) {
            commanded(&values, place)?
        } else {
            glyphs(&values, None, place)?
        });
    }
    Ok(found)
}

fn in_array<'a>(array: &Array<'_, 'a>, created: &Created) -> GlyphsOrRefusal<'a> {
    let context = ArrayContext::of(array.before_outermost);
    let place = array
        .elements
        .first()
        .or(array.before.last())
        .map_or("", |token| token.text);
    if let [.., function, _] = array.before
        && array.has_brackets
        && (function.is("$CustomChar") || context::defines_glyph(function))
    {
        return in_call(function, &array.elements);
    }
    refuse_repeat(array)?;
    let is_sized = array.has_brackets && context.is_sized_for_glyph;
    if !is_sized && !could_be_rows(array) {
        return Ok(Vec::new());
    }
    let is_created = context.name.is_some_and(|name| created.contains_key(name));
    if context.is_named_pins() && !is_created && could_be_pins(&array.elements) {
        let is_sure =
            context.is_of_ints || !created.is_empty() || !matches!(array.elements.len(), 7 | 8);
        let reason = GlyphReason::MaybePins(context.name.unwrap_or_default().into());
        return if is_sure {
            Ok(Vec::new())
        } else {
            Err(GlyphRefusal(place, reason))
        };
    }
    let mut values = rows::values(&array.elements)?;
    if holds_command(&values) && values[0] >= 1 << Glyph::WIDTH {
        return commanded(&values, place);
    }
    if context.name.is_some() && !is_sized && !is_created && is_other_data(&values) {
        return Ok(Vec::new());
    }
    if may_be_dots(&array.elements) {
        return Err(GlyphRefusal(place, GlyphReason::MaybeDots));
    }
    if is_sized && values.len() < Glyph::HEIGHT {
        // C fills the rest with zeros.
        values.resize(Glyph::HEIGHT, 0);
    }
    let slot = context.slot.or_else(|| *created.get(context.name?)?);
    match lines_of_glyphs(&array.elements) {
        Some(lines) if values.len() == array.elements.len() => by_lines(&lines, &values),
        _ => glyphs(&values, slot, place),
    }
}

/// Python's `[0] * 8` is not evaluated.
fn refuse_repeat<'a>(array: &Array<'_, 'a>) -> Result<(), GlyphRefusal<'a>> {
    if let [_, times, ..] = array.after
        && times.is("*")
        && array.before.last().is_some_and(|open| open.is("["))
        && array.elements.iter().any(is_numeric)
    {
        return Err(GlyphRefusal(
            times.text,
            GlyphReason::NotARow(times.text.into()),
        ));
    }
    Ok(())
}

/// Whether the numbers may be one for each dot. That is far more likely than several glyphs that light
/// only their right edge.
fn may_be_dots(elements: &[Token]) -> bool {
    elements.len() > Glyph::HEIGHT
        && elements.iter().all(|element| element.is_any(&["0", "1"]))
        && elements.iter().any(|element| element.is("1"))
}

/// Whether the numbers are other data, such as a tune: most are too large for rows, and there are not 7 or 8.
fn is_other_data(values: &[u32]) -> bool {
    let wide = values
        .iter()
        .filter(|value| **value >= 1 << Glyph::WIDTH)
        .count();
    2 * wide > values.len() && !matches!(values.len(), 7 | 8)
}

/// The lines, if there are several of seven numbers or eight, and not all of eight. Each is then a glyph.
fn lines_of_glyphs<'t, 'a>(elements: &'t [Token<'a>]) -> Option<Vec<&'t [Token<'a>]>> {
    let lines: Vec<_> = elements.chunk_by(|_, next| !next.starts_line()).collect();
    let is_one_on_each = lines.len() > 1 && lines.iter().all(|line| matches!(line.len(), 7 | 8));
    (is_one_on_each && lines.iter().any(|line| line.len() < Glyph::HEIGHT)).then_some(lines)
}

fn by_lines<'a>(lines: &[&[Token<'a>]], mut values: &[u32]) -> GlyphsOrRefusal<'a> {
    let mut found = Vec::new();
    for line in lines {
        let rows = values.split_off(..line.len()).unwrap_or_default();
        found.extend(glyphs(rows, None, line[0].text)?);
    }
    Ok(found)
}

/// `$CustomChar(1, …)` or `createChar(0, …)`, with the rows as further arguments.
fn in_call<'a>(function: &Token<'a>, arguments: &[Token<'a>]) -> GlyphsOrRefusal<'a> {
    let is_smartie = function.text.starts_with('$');
    if !is_smartie
        && arguments
            .iter()
            .filter(|argument| is_numeric(argument))
            .count()
            < MIN_ROWS
    {
        return Ok(Vec::new());
    }
    match rows::values(arguments)?[..] {
        [slot, ref rows @ ..] if !is_smartie => glyphs(rows, Some(slot), function.text),
        [slot @ 1..=8, ref rows @ ..] => glyphs(rows, Some(slot - 1), function.text),
        _ => Err(GlyphRefusal(function.text, GlyphReason::SmartieSlot)),
    }
}

fn could_be_rows(array: &Array) -> bool {
    let numbers = array
        .elements
        .iter()
        .filter(|element| is_numeric(element))
        .count();
    let is_run_on_hex = match array.elements[..] {
        [word] => word.starts_with_digit() && word.text.len().is_multiple_of(2 * Glyph::HEIGHT),
        _ => false,
    };
    match array.before {
        // `LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2)` names pins.
        [.., class, name, open]
            if open.is("(") && class.is_name() && name.is_name() && !name.starts_line() =>
        {
            false
        }
        [.., name, open] if open.is("(") && name.is_name() => numbers >= Glyph::HEIGHT - 1,
        _ => numbers >= MIN_ROWS || is_run_on_hex,
    }
}

/// Pins are written in decimal, and no pin appears twice.
fn could_be_pins(elements: &[Token]) -> bool {
    let pins: HashSet<&str> = elements.iter().map(|pin| pin.text).collect();
    pins.len() == elements.len()
        && !pins
            .iter()
            .any(|pin| pin.starts_with("0x") || binary_digits(pin).is_some())
}
