//! Escapes with no quotes around them: `\xFE\x58`, `\376X`, and a controller's `\FE\58`.

use super::error::{BytesRefusal, Reason};
use super::escapes::{Escapes, unescape};
use super::number::{has_letter, hex_pairs, value};
use super::text::{is_space, output_lines, split_while, trim};

pub(super) fn recognises(text: &str) -> bool {
    output_lines(text)
        .next()
        .is_some_and(|line| line.starts_with('\\'))
}

pub(super) fn read(text: &str) -> Result<Vec<u8>, BytesRefusal> {
    let words: Vec<&str> = output_lines(text)
        .flat_map(|line| line.split(is_space))
        .filter(|word| !word.is_empty())
        .collect();
    let codes: Vec<&str> = words
        .iter()
        .flat_map(|word| word.split('\\').skip(1))
        .map(|code| code.trim_end_matches(','))
        .collect();
    if let Some(word) = words.iter().find(|word| !word.starts_with('\\')) {
        return Err(BytesRefusal::naming(word, Reason::NotAByte));
    }
    let is_pair = |code: &&str| code.len() == 2 && hex_pairs(code).is_some();
    if codes.iter().all(is_pair) && codes.iter().any(|code| has_letter(code)) {
        return Ok(codes
            .iter()
            .filter_map(|code| hex_pairs(code))
            .flatten()
            .collect());
    }
    refuse_unsure_octal(&codes)?;
    // Spaces and commas only separate the escapes. But if there is text too, they may be part of that text.
    let is_lone = |code: &&str| match code.strip_prefix('x') {
        Some(digits) => digits.len() <= 2 && value(digits, 16).is_some(),
        None => code.len() == 1 || (code.len() <= 3 && value(code, 8).is_some()),
    };
    match words[..] {
        _ if codes.iter().all(is_lone) => {
            let pieces = words.iter().flat_map(|word| word.split(','));
            let bytes: Result<Vec<_>, _> = pieces
                .map(|piece| unescape(piece, Escapes::Common))
                .collect();
            Ok(bytes?.concat())
        }
        [word] => unescape(word, Escapes::Common),
        _ => Err(BytesRefusal::naming(trim(text), Reason::NotAByte)),
    }
}

/// Some tools write `\254` in decimal, and some `\48` in hex. Only `\x`, or a number such as `\376`, proves C's syntax.
fn refuse_unsure_octal(codes: &[&str]) -> Result<(), BytesRefusal> {
    let number = |code: &str| {
        let (digits, _) = split_while(code, |next| next.is_ascii_digit());
        value(&digits[..digits.len().min(3)], 10).unwrap_or(0)
    };
    let is_like_c = codes
        .iter()
        .any(|code| code.starts_with('x') || number(code) > 255);
    let is_unsure = |code: &&&str| {
        number(code) > 7 || (code.len() == 2 && hex_pairs(code).is_some() && has_letter(code))
    };
    match codes.iter().find(is_unsure) {
        Some(code) if !is_like_c => Err(BytesRefusal::naming(code, Reason::UnsureEscapeRadix)),
        _ => Ok(()),
    }
}
