//! Formatting for messages: bytes, counts, suggestions, and text with control characters.

use std::fmt::Write;

/// `FE 58`.
pub fn hex(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(3 * bytes.len());
    for byte in bytes {
        let gap = if text.is_empty() { "" } else { " " };
        // Writing to a String never fails.
        let _ = write!(text, "{gap}{byte:02X}");
    }
    text
}

/// `1 step`, `2 steps`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Returns the text with its first letter in upper case.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

/// The hint for an unknown name: a similar name, or else all valid names if there are few.
pub fn suggestion(unknown: &str, names: &[&str]) -> String {
    const MAX_LISTED: usize = 12;
    let is_long = names.len() > MAX_LISTED;
    let guess =
        nearest(unknown, names.iter().copied()).filter(|guess| is_long || is_alike(unknown, guess));
    match guess {
        Some(guess) => format!("Did you mean `{guess}`?"),
        None => format!("Use one of `{}`.", names.join("`, `")),
    }
}

/// The name that a misspelt one was probably meant to be, if any is close enough.
pub fn similar<'a>(misspelt: &str, names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let guess = nearest(misspelt, names).filter(|guess| is_alike(misspelt, guess));
    guess.map(str::to_owned)
}

fn is_alike(misspelt: &str, name: &str) -> bool {
    let misspelt = format!("{misspelt:.64}").to_lowercase();
    let longer = misspelt.chars().count().max(name.chars().count());
    strsim::damerau_levenshtein(&misspelt, &format!("{name:.256}").to_lowercase())
        <= (longer / 2).max(1)
}

/// The name that is closest to a misspelt one, without regard to case.
pub fn nearest<'a>(misspelt: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The distance costs the product of the lengths, and no real name is long.
    let misspelt = misspelt.chars().take(64).collect::<String>().to_lowercase();
    let likeness = |name: &str| {
        let name = name.to_lowercase();
        strsim::normalized_damerau_levenshtein(&misspelt, &name)
            + strsim::jaro_winkler(&misspelt, &name)
    };
    let scored = names.into_iter().map(|name| (likeness(name), name));
    scored
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, name)| name)
}

pub fn line_ends(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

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
