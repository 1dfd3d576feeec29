//! Python literals: strings, and patterns for the answers to queries.

use crate::protocol::{Answer, Device, Expected, Query, SerialNumber};

/// Formats any text as a Python string literal.
pub fn string(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            _ if character == '\'' || character.escape_debug().len() == 1 => {
                literal.push(character)
            }
            _ => literal += &format!("\\U{:08X}", u32::from(character)),
        }
    }
    literal + "\""
}

/// A regular expression for the answers that a run would accept. `None` if no such answer is found.
pub fn answer_pattern(query: Query, expected: &Expected, device: &Device) -> Option<String> {
    let is_accepted = |bytes: &Vec<u8>| {
        let bytes = bytes.clone();
        Answer { query, bytes }.is(expected, device.rom)
    };
    let mut answers = candidates(query, expected, device);
    answers.retain(is_accepted);
    let pattern = |bytes: &Vec<u8>| match (query, expected) {
        (Query::ModuleType, _) if device.model.traits().pads_module_type => {
            format!(".?{0}|{0}.", escaped(bytes))
        }
        (Query::CustomerData, Expected::Printed(_)) => {
            let padding = bytes.iter().rev().take_while(|&&byte| byte == b' ').count();
            let text = escaped(&bytes[..bytes.len() - padding]);
            format!(r"{text}[ \x00]{{{padding}}}")
        }
        _ => escaped(bytes),
    };
    let patterns: Vec<_> = answers.iter().map(pattern).collect();
    (!patterns.is_empty()).then(|| format!("rb\"{}\"", patterns.join("|")))
}

fn candidates(query: Query, expected: &Expected, device: &Device) -> Vec<Vec<u8>> {
    let text = match expected {
        Expected::Bytes(bytes) => return vec![bytes.clone()],
        Expected::Printed(text) => text.trim_end(),
    };
    let length = query.missing(&[]);
    let written = match query {
        Query::SerialNumber => {
            let number = SerialNumber::Quoted(text.to_owned()).value().ok();
            number.map(|number| number.to_be_bytes().to_vec())
        }
        Query::CustomerData => device.rom.encode(text).ok().map(|mut codes| {
            codes.resize(length, b' ');
            codes
        }),
        _ => return (0..=u8::MAX).map(|byte| vec![byte]).collect(),
    };
    let never_written = vec![0xFF; length];
    written.into_iter().chain([never_written]).collect()
}

fn escaped(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!(r"\x{byte:02X}")).collect()
}
