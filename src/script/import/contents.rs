//! Decides whether a file to import holds binary bytes, or bytes written as text.

use std::path::Path;

use crate::base::disk;
use crate::lint::Code;
use crate::notation::{ForeignFile, Reading, intact_capture, read_bytes};
use crate::script::{ReadError, Script};

/// What a file to import holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Binary,
    Text,
}

impl Script {
    /// Parses the bytes that are written as text in a file. Returns `None` for a binary file. Unless
    /// `stated` says otherwise, a `.bin` is binary and any other printable file is text.
    pub fn written_bytes(
        path: &Path,
        file: &[u8],
        stated: Option<Contents>,
    ) -> Result<Option<Reading>, ReadError> {
        const REMEDY: &str = " To import the file's own bytes, use `lcdtune import --from bin`.";
        let is_bin = path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("bin"));
        // An lcdtune capture is recognised whatever the file's name.
        let (file, stated) = match intact_capture(file) {
            Some(intact) => (intact, stated.or(Some(Contents::Text))),
            None => (file, stated.or(is_bin.then_some(Contents::Binary))),
        };
        if stated.is_none()
            && let Some(ForeignFile { name, remedy, .. }) = ForeignFile::recognise(path, file)
        {
            let message = format!("This is {name}, and not bytes for a display. {remedy}{REMEDY}");
            return Err(ReadError::on_line(1, Code::UnreadableFile, message));
        }
        let text = match (stated, disk::decode(file).map_err(ReadError::from)) {
            (Some(Contents::Text), text) => text?,
            (None, Ok(text)) if is_printable(file, &text) => text,
            (None, Err(mut error)) if is_written_in_old_encoding(file) => {
                error.message += REMEDY;
                return Err(error);
            }
            _ => return Ok(None),
        };
        match read_bytes(&text) {
            Ok(reading) => Ok(Some(reading)),
            // A form feed is a space in notation, and clears the screen in a capture.
            Err(_) if stated.is_none() && text.contains('\u{C}') => Ok(None),
            Err(error) => Err(ReadError {
                line: error.line,
                code: Code::UnreadableBytes,
                column: Some(error.column),
                message: error.reason.to_string() + if stated.is_none() { REMEDY } else { "" },
            }),
        }
    }
}

fn is_printable(file: &[u8], text: &str) -> bool {
    // FE FF starts UTF-16, but also a capture, whose bytes then make few ASCII characters.
    let is_marked_by_chance = str::from_utf8(file).is_err()
        && 4 * text.chars().filter(char::is_ascii).count() < text.chars().count();
    // A dump that was saved with terminal colour codes is still text, and must be refused as text.
    let is_plain = |piece: &str| {
        piece
            .chars()
            .all(|character| !character.is_control() || character.is_whitespace())
    };
    !is_marked_by_chance && text.split("\u{1B}[").all(is_plain)
}

/// Detects written bytes in a legacy encoding. One accent in a comment must not make the file count as binary.
fn is_written_in_old_encoding(file: &[u8]) -> bool {
    let is_text =
        |byte: &u8| *byte != 0xFE && (!byte.is_ascii_control() || byte.is_ascii_whitespace());
    file.iter().all(is_text) && read_bytes(&String::from_utf8_lossy(file)).is_ok()
}
