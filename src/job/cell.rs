//! Text from a script, a scanner or a display, made safe for a terminal and for a spreadsheet.

/// Glyph slots show as small digits, and other control characters as their escapes.
pub fn printable(text: &str) -> String {
    let shown = |character: char| match u32::from(character) {
        slot @ 0..8 => char::from_u32(0x2080 + slot)
            .unwrap_or(character)
            .to_string(),
        _ if character.is_control() => character.escape_debug().to_string(),
        _ => character.to_string(),
    };
    text.chars().map(shown).collect()
}

/// A spreadsheet would take some cells for a formula or a rounded number, unless an apostrophe comes first.
pub fn spreadsheet_safe(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) || is_rounded(&text) {
        format!("'{text}")
    } else {
        text
    }
}

/// Whether it is written as a spreadsheet writes a long number, such as `4.00638E+12`.
pub(super) fn is_rounded(text: &str) -> bool {
    text.split_once(['E', 'e'])
        .is_some_and(|(mantissa, exponent)| {
            let exponent = exponent.strip_prefix(['+', '-']).unwrap_or_default();
            mantissa.replace(',', ".").parse::<f64>().is_ok() && exponent.parse::<u32>().is_ok()
        })
}
