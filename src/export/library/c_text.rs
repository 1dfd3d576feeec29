//! Formats the library's tables and comments as C.

use crate::export::language::Language;

const LINE_LENGTH: usize = 120;

/// A comment that ends in a quoted text from the script.
pub fn quoting(lead: &str, text: &str) -> String {
    Language::C.comment(&format!("{lead}\"{text}\""))
}

/// The items of a table, on as many lines as they need.
pub fn lines(items: impl IntoIterator<Item = String>) -> String {
    let mut text = String::new();
    let mut line = String::new();
    for item in items {
        if line.len() + item.len() + 5 > LINE_LENGTH {
            text.push_str(&format!("   {line}\n"));
            line.clear();
        }
        line.push_str(&format!(" {item},"));
    }
    if !line.is_empty() {
        text.push_str(&format!("   {line}\n"));
    }
    text
}

pub fn table(item_type: &str, name: &str, lines: &str) -> String {
    format!("static const {item_type} {name}[] IN_FLASH = {{\n{lines}}};\n")
}

/// A character code, as a C character literal if it is printable ASCII.
pub fn code(code: u8) -> String {
    match code {
        b'\'' | b'\\' => format!("'\\{}'", char::from(code)),
        b' '..=b'~' => format!("'{}'", char::from(code)),
        _ => format!("0x{code:02X}"),
    }
}

pub fn int32(number: i32) -> String {
    match number {
        i32::MIN => "INT32_MIN".to_owned(),
        _ => number.to_string(),
    }
}
