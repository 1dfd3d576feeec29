//! How messages spell bytes, counts and near misses.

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
