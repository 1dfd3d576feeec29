//! A script's names as C identifiers, and the names of the two files.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf, is_separator};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::LibraryError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LibraryFiles {
    pub stem: String,
    pub header: PathBuf,
    pub source: PathBuf,
}

impl LibraryFiles {
    /// `DIR/roaster`, `DIR/roaster.h` and `DIR/roaster.c` all give the same pair.
    pub fn at(path: &Path) -> Result<Self, LibraryError> {
        let written = path.to_string_lossy();
        let name = written.rsplit(is_separator).next().unwrap_or_default();
        let stem = name.strip_suffix(".c").or(name.strip_suffix(".h"));
        let stem = stem.unwrap_or(name);
        if check_stem(stem).is_err() {
            return Err(LibraryError::FileName(written.into_owned()));
        }
        Ok(Self {
            stem: stem.to_owned(),
            header: path.with_file_name(format!("{stem}.h")),
            source: path.with_file_name(format!("{stem}.c")),
        })
    }
}

/// `#include` has no way to escape a character.
pub(super) fn check_stem(stem: &str) -> Result<(), LibraryError> {
    let is_barred = |each: char| each.is_control() || "\"'\\/?\u{FFFD}".contains(each);
    if stem.contains(is_barred) || !stem.contains(char::is_alphanumeric) {
        return Err(LibraryError::FileName(stem.to_owned()));
    }
    Ok(())
}

/// Converts a name to the tail of a C identifier. Accents are dropped, and other alphabets become code points.
pub(super) fn identifier(name: &str) -> String {
    let mut converted = String::new();
    for character in name.nfc() {
        let plain: String = character
            .nfd()
            .filter(|&part| !is_combining_mark(part))
            .collect();
        if plain.chars().all(|part| part.is_ascii_alphanumeric()) {
            converted.push_str(&plain);
        } else if character.is_alphanumeric() {
            converted.push_str(&format!("u{:04x}", u32::from(character)));
        } else {
            converted.push('_');
        }
    }
    converted
}

/// The identifiers of one library, each with the name that it was made from.
pub(super) struct Identifiers {
    pub prefix: String,
    taken: HashMap<String, String>,
}

impl Identifiers {
    pub fn new(stem: &str) -> Self {
        let mut prefix = identifier(stem);
        if !prefix.starts_with(|first: char| first.is_ascii_alphabetic()) {
            prefix.insert_str(0, "lcd_");
        }
        let fixed = ["begin", "poll", "busy", "refresh"];
        let taken = fixed.map(|name| (format!("{prefix}_{name}"), name.to_owned()));
        Self {
            prefix,
            taken: taken.into(),
        }
    }

    /// Names a function of the header.
    pub fn public(&mut self, verb: &str, name: &str, suffix: &str) -> Result<String, LibraryError> {
        self.take(
            format!("{}_{verb}_{}{suffix}", self.prefix, identifier(name)),
            name,
        )
    }

    /// Names a constant of the header, as in `KILN_LANGUAGE_DE`.
    pub fn constant(&mut self, kind: &str, name: &str) -> Result<String, LibraryError> {
        self.take(
            format!("{}_{kind}_{}", self.prefix, identifier(name)).to_uppercase(),
            name,
        )
    }

    fn take(&mut self, function: String, name: &str) -> Result<String, LibraryError> {
        match self.taken.entry(function.clone()) {
            Entry::Vacant(entry) => entry.insert(name.to_owned()),
            Entry::Occupied(entry) => {
                return Err(LibraryError::Clash {
                    first: entry.get().clone(),
                    second: name.to_owned(),
                    function,
                });
            }
        };
        Ok(function)
    }

    /// Names an item of the source file, with a number if the name is taken. No name in the runtime starts with
    /// `{kind}_of_`.
    pub fn private(&mut self, kind: &str, name: &str) -> String {
        let mut first = format!("{kind}_of_{}", identifier(name));
        // The header's names must stay free.
        if first.starts_with(&format!("{}_", self.prefix)) {
            first.insert_str(0, "own_");
        }
        let mut free = first.clone();
        let mut number = 1;
        while self.taken.contains_key(&free) {
            number += 1;
            free = format!("{first}_{number}");
        }
        self.taken.insert(free.clone(), name.to_owned());
        free
    }
}
