//! Telling UTF-8 and Latin-1 from ROM codes. Many pairs of katakana or Russian letters are valid UTF-8 by chance.

use super::context::Spot;
use crate::protocol::Rom;

/// The Latin letters that the Cyrillic ROM uses for Russian ones.
pub(super) const LOOK_ALIKES: &[u8] = b"aeopcyxABEKMHOPCTX";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    RomCodes,
    Unclear,
}

/// FF is left out: it is the full block, which is never part of a word.
pub(super) fn is_beyond_ascii(byte: u8) -> bool {
    (0x80..0xFF).contains(&byte)
}

/// Judges the bytes beyond ASCII that start at a spot, all together.
pub(super) fn encoding(spot: Spot) -> Encoding {
    let length = spot
        .rest
        .iter()
        .take_while(|&&byte| is_beyond_ascii(byte))
        .count();
    let (codes, after) = spot.rest.split_at(length);
    let Some(text) = as_likely_text(codes) else {
        return if length > 1 {
            Encoding::RomCodes
        } else {
            Encoding::Unclear
        };
    };
    if !spells_a_word(codes, spot) {
        return Encoding::Utf8;
    }
    let mut neighbours = spot.before.into_iter().chain(after.first().copied());
    let is_utf8 = match spot.context.device.rom {
        Rom::Japanese => {
            // C3 is also a katakana, but next to a capital it more likely starts a Latin letter.
            let is_latin = |byte: u8| {
                byte.is_ascii_lowercase() || (codes[0] == 0xC3 && byte.is_ascii_uppercase())
            };
            let is_sign = matches!(text, "°" | "±" | "µ" | "²" | "³" | "è" | "é");
            neighbours.any(is_latin)
                || (!spot.context.uses_rom_codes && (is_sign || text.chars().count() > 1))
        }
        Rom::Cyrillic => {
            neighbours.any(|byte| byte.is_ascii_alphabetic() && !LOOK_ALIKES.contains(&byte))
        }
        Rom::European => false,
    };
    if is_utf8 {
        Encoding::Utf8
    } else {
        Encoding::Unclear
    }
}

/// Whether a single byte beyond ASCII makes sense in Latin-1, and none in the ROM. There E4 is µ, and E9 is ⁻¹.
pub(super) fn is_latin_1(spot: Spot) -> bool {
    let before = spot.before.unwrap_or(b' ');
    match (spot.context.device.rom, spot.rest) {
        (Rom::European, _) => false,
        (Rom::Cyrillic, [0xB0, b'C' | b'F', ..]) => before.is_ascii_digit(),
        (_, [0xB0, b'C' | b'F', ..]) => true,
        (Rom::Japanese, [0xE4 | 0xE8 | 0xE9, b'a'..=b'z', ..])
        | (_, [0xF6 | 0xFC, b'a'..=b'z', ..])
            if before.is_ascii_alphabetic() =>
        {
            true
        }
        (
            Rom::Japanese,
            [
                0xC4 | 0xD6 | 0xDC | 0xF6 | 0xFC,
                b'a'..=b'z',
                b'a'..=b'z',
                ..,
            ],
        ) => true,
        (Rom::Japanese, [0xFC, ..]) => before.is_ascii_lowercase(),
        _ => false,
    }
}

/// The text, if the bytes are UTF-8 for characters that people display. The last of several may be cut off.
fn as_likely_text(codes: &[u8]) -> Option<&str> {
    let chunk = codes.utf8_chunks().next()?;
    let text = chunk.valid();
    let is_cut = text.len() + chunk.invalid().len() == codes.len() && text.chars().count() > 2;
    let is_whole = text.len() == codes.len() || is_cut;
    (is_whole && text.chars().all(is_likely)).then_some(text)
}

fn is_likely(character: char) -> bool {
    matches!(character,
        '\u{A0}'..='\u{17F}' | 'Ș'..='ț' // Latin
        | 'Ά'..='ώ' | 'Ѐ'..='џ' | 'Ґ' | 'ґ' // Greek and Cyrillic
        | '\u{1E00}'..='\u{27BF}' // Vietnamese, punctuation and signs
        | '\u{3000}'..='\u{D7A3}' // Chinese, Japanese and Korean
        | '\u{FE0F}' | '\u{FEFF}'..='\u{FFFD}' // marks and half-width forms
        | '\u{1F300}'..='\u{1FAFF}') // emoji
}

/// Whether the same bytes, read as ROM codes, could be part of a word.
fn spells_a_word(codes: &[u8], spot: Spot) -> bool {
    match spot.context.device.rom {
        Rom::Japanese => codes.iter().all(|code| (0xA6..=0xDF).contains(code)),
        // A small letter, or Д, Ц or Щ, with only small letters after it.
        Rom::Cyrillic => {
            let is_small = |code: &u8| matches!(code, 0xB2..=0xC7 | 0xE3..=0xE6);
            (is_small(&codes[0]) || matches!(codes[0], 0xE0..=0xE2))
                && codes[1..].iter().all(is_small)
        }
        // A word in capitals that ends with an accent and a closing quote.
        Rom::European => {
            matches!(codes, [0xC0..=0xDE, 0xBB])
                && spot.before.is_some_and(|byte| byte.is_ascii_uppercase())
        }
    }
}
