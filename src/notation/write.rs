//! Bytes as text that reads back the same.

use crate::base::hex;

/// Lines of hex that read back as the same bytes.
pub fn write_hex<'a>(lines: impl Iterator<Item = &'a [u8]>) -> String {
    let mut text = String::new();
    for (index, line) in lines.enumerate() {
        if index > 0 {
            text.push('\n');
        }
        text.push_str(&hex(line));
    }
    if text.contains(|digit: char| digit.is_ascii_alphabetic()) {
        return text;
    }
    // With no letter among them, bare numbers would be read as decimal.
    let mut marked = String::with_capacity(text.len() / 3 * 5 + 4);
    for number in text.split_inclusive([' ', '\n']) {
        marked.extend([if number == "\n" { "" } else { "0x" }, number]);
    }
    marked
}

/// uProject's notation: `/254/ /88/`.
pub fn write_slashes(bytes: &[u8]) -> String {
    bytes
        .iter()
        .map(|byte| format!("/{byte}/"))
        .collect::<Vec<_>>()
        .join(" ")
}
