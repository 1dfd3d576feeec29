//! What every RON file of ours has in common: a `version`.

use serde::de::DeserializeOwned;

use super::read_error::ReadError;
use super::tree::{Node, Tree};
use crate::lint::Code;

/// Reads a file that is no script, such as the settings, of any version up to `newest`.
pub fn read_stored<T: DeserializeOwned>(source: &str, newest: u32) -> Result<T, ReadError> {
    let tree = Tree::parse(source);
    let root = tree.root()?;
    check_version(root, newest)?;
    let value = root.read()?;
    tree.require_whole().map(|()| value)
}

/// Refuses a file that a later release wrote, before anything in it can be taken for a typing mistake.
pub(super) fn check_version(root: Node, newest: u32) -> Result<(), ReadError> {
    let Some(stated) = root
        .items()
        .find(|item| item.key.and_then(Node::name) == Some("version"))
    else {
        return Ok(());
    };
    let message = match stated.value.read::<u64>()? {
        0 => "There is no version 0. Write `version: 1`.".to_owned(),
        version if version > u64::from(newest) => format!(
            "The file is version {version}, and this lcdtune reads up to {newest}. Upgrade lcdtune to open it."
        ),
        _ => return Ok(()),
    };
    Err(ReadError::on_line(
        stated.value.error("").line,
        Code::UnknownVersion,
        message,
    ))
}
