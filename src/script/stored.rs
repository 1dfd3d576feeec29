//! What every RON file of ours has in common: a `version`, and a limit to its brackets.

use serde::de::DeserializeOwned;

use super::read_error::ReadError;
use super::slips;
use super::tokens::{landmarks, significant};

/// More than the deepest script needs, and few enough for ron's stack.
const DEEPEST_BRACKETS: usize = 120;

/// Reads a file that is no script, such as the settings, of any version up to `newest`.
pub fn read_stored<T: DeserializeOwned>(source: &str, newest: u32) -> Result<T, ReadError> {
    check_version(source, newest)?;
    if is_blank(source) {
        return Err(ReadError::on_line(1, "The file is empty."));
    }
    if let Some(offset) = too_deep_at(source) {
        let message = "The brackets are nested far deeper than in any file of lcdtune's.";
        return Err(ReadError::at(source, offset, message));
    }
    ron::from_str(source).map_err(|error| slips::explain(source, &error, |_| None))
}

pub(super) fn is_blank(source: &str) -> bool {
    significant(source).next().is_none()
}

/// Where the brackets first go too deep to be parsed.
pub(super) fn too_deep_at(source: &str) -> Option<usize> {
    let mut depth = 0;
    landmarks(source).find_map(|token| {
        depth = token.depth_after(depth);
        (depth > DEEPEST_BRACKETS).then_some(token.offset)
    })
}

/// Refuses a file that a later release wrote, before anything in it can be taken for a slip.
pub(super) fn check_version(source: &str, newest: u32) -> Result<(), ReadError> {
    let Some((version, offset)) = stated_version(source) else {
        return Ok(());
    };
    let message = if version > u64::from(newest) {
        format!(
            "The file is version {version}, and this lcdtune reads up to {newest}. Upgrade lcdtune to open it."
        )
    } else if version == 0 {
        "There is no version 0. Write `version: 1`.".to_owned()
    } else {
        return Ok(());
    };
    let line = ReadError::at(source, offset, "").line;
    Err(ReadError::on_line(line, message))
}

fn stated_version(source: &str) -> Option<(u64, usize)> {
    if !source.contains("version") {
        return None;
    }
    let mut depth = 0;
    let mut last_two = ["", ""];
    for token in significant(source) {
        depth = token.depth_after(depth);
        if depth == 1 && last_two == ["version", ":"] {
            return Some((token.text.parse().ok()?, token.offset));
        }
        last_two = [last_two[1], token.text];
    }
    None
}
