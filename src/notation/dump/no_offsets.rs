//! Detects the output of `od -An`. It has no offsets, so only its column widths tell it from a list.

use crate::notation::error::{BytesRefusal, Reason};
use crate::notation::number::is_digits;
use crate::notation::text::{is_output, is_space, split_while, split_word};

/// The spaces before the first column: GNU's, the same as code in Markdown, and BSD's.
const MARGINS: [usize; 3] = [0, 4, 9];

/// Refuses such lines, unless their letters show that they are bytes in hex.
pub fn refusal_without_offsets(text: &str) -> Option<BytesRefusal> {
    let lines = text.trim_start_matches('\u{FEFF}').split(['\n', '\r']);
    let lines = lines.filter(|line| is_output(line));
    let (first, _) = words(lines.clone().next()?).next()?;
    let fills_columns = |width: usize, is_value: fn(&str) -> bool| {
        MARGINS
            .iter()
            .any(|margin| are_columns(lines.clone(), *margin, width, is_value))
    };
    let is_pair = |word: &str| word.len() == 2 && is_digits(word, 10);
    let is_small = |word: &str| word.len() <= 3 && is_digits(word, 10);
    // `-c` prints characters, of which a list would take A to F for hex.
    let is_small_or_letter = |word: &str| match word.len() {
        1 => is_digits(word, 16),
        length => length <= 3 && is_digits(word, 10),
    };
    let reason = if fills_columns(3, is_pair)
        || fills_columns(4, is_small_or_letter)
        || fills_columns(5, is_small)
    {
        Reason::OdWithNoRadix
    } else if fills_columns(5, |word| word.len() == 4 && is_od_hex(word))
        || fills_columns(7, |word| word.len() == 6 && is_digits(word, 8))
        || fills_columns(9, |word| {
            word.len() == 8 && is_od_hex(word) && !is_digits(word, 2)
        })
    {
        Reason::OdWords
    } else {
        return None;
    };
    Some(BytesRefusal::at(first, reason))
}

fn is_od_hex(word: &str) -> bool {
    is_digits(word, 16) && !word.contains(char::is_uppercase)
}

/// Whether every word is a value that ends at the right edge of its column.
fn are_columns<'a>(
    lines: impl Iterator<Item = &'a str> + Clone,
    margin: usize,
    width: usize,
    is_value: fn(&str) -> bool,
) -> bool {
    let has_more_lines = lines.clone().nth(1).is_some();
    lines.enumerate().all(|(row, line)| {
        words(line).enumerate().all(|(column, (word, spaces))| {
            let taken = spaces + word.len();
            let is_placed = match column {
                // A copy of several lines often starts at the first digit.
                0 if row == 0 && spaces == 0 => has_more_lines,
                0 => taken == margin + width,
                _ => taken == width,
            };
            is_placed && is_value(word)
        })
    })
}

/// Each word, with the number of spaces before it.
fn words(mut line: &str) -> impl Iterator<Item = (&str, usize)> {
    std::iter::from_fn(move || {
        let (spaces, rest) = split_while(line, is_space);
        let word;
        (word, line) = split_word(rest);
        (!word.is_empty()).then(|| (word, spaces.chars().count()))
    })
}
