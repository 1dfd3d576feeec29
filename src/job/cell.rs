//! Text from a script, a scanner or a display, made safe for a terminal and for a spreadsheet.

use crate::protocol::printable;

/// A spreadsheet would take some cells for a formula or a rounded number, unless an apostrophe comes first.
pub fn spreadsheet_safe(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula || is_rounded(&text) || would_be_rounded(text.trim()) {
        format!("'{text}")
    } else {
        text
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Excel shows twelve digits with an exponent, and reads `12E3` as 12000.
fn would_be_rounded(text: &str) -> bool {
    match text.split_once(['E', 'e']) {
        Some((mantissa, exponent)) => {
            is_digits(&mantissa.replacen(['.', ','], "", 1)) && is_digits(exponent)
        }
        None => text.len() >= 12 && is_digits(text),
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
