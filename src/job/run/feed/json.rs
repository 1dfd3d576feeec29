//! The values of a line of JSON.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::warnings::LiveWarning;
use crate::layout::NO_READING;

/// JSON has no such numbers, but Python and C write them.
pub const NOT_FINITE: [&str; 3] = ["nan", "inf", "infinity"];

/// Each name with its value as text, or with `None` if it is a list or an object.
pub fn values(line: &str) -> Result<Vec<(String, Option<String>)>, LiveWarning> {
    let line = with_nulls(line);
    let object: BTreeMap<String, &RawValue> =
        serde_json::from_str(&line).map_err(|error| LiveWarning::BrokenJson(error.column()))?;
    let entries = object.into_iter();
    Ok(entries
        .map(|(name, value)| (name, text_of(value.get())))
        .collect())
}

fn text_of(written: &str) -> Option<String> {
    let text = match written {
        "null" => NO_READING,
        // These select between the two texts of a `Choice`.
        "true" => "1",
        "false" => "0",
        // A number stays as it is written, since a float would round it.
        _ if written.starts_with(|first: char| first == '-' || first.is_ascii_digit()) => written,
        _ => return serde_json::from_str(written).ok(),
    };
    Some(text.to_owned())
}

/// The line with `null` for each number that is not finite.
fn with_nulls(line: &str) -> String {
    let is_in_word = |each: char| each.is_ascii_alphabetic() || each == '-';
    let (mut rewritten, mut is_in_string, mut is_escaped) = (String::new(), false, false);
    for part in line.split_inclusive(|each| !is_in_word(each)) {
        let word = part.trim_end_matches(|each| !is_in_word(each));
        let sign = &part[word.len()..];
        let is_word = |name: &&str| name.eq_ignore_ascii_case(word.trim_start_matches('-'));
        let is_null = !is_in_string && NOT_FINITE.iter().any(is_word);
        rewritten.extend([if is_null { "null" } else { word }, sign]);
        let is_sign_escaped = is_escaped && word.is_empty();
        is_in_string ^= sign == "\"" && !is_sign_escaped;
        is_escaped = sign == "\\" && !is_sign_escaped;
    }
    rewritten
}
