//! Decides what kind of text it is, and hands it to that kind's reader.

use super::error::{BytesRefusal, Reason};
use super::lexer::{self, Syntax};
use super::{
    ForeignFile, LogReader, NotationError, Reading, TextKind, bare_escapes, dump, list, shell,
    source, strace, text,
};

/// Parses the bytes that a text holds, and says which kind of text it is. A text with no bytes is an error.
pub fn read_bytes(text: &str) -> Result<Reading, NotationError> {
    let reading = match LogReader::for_start(text)? {
        Some(mut log) => {
            log.feed(text)?;
            log.finish();
            log.take()
        }
        None => read(text).map_err(|refusal| refusal.placed_in(text))?,
    };
    // These bytes may go straight to a display, with nowhere to warn of a gap.
    match reading.left_out {
        Some(left_out) => Err(left_out.first),
        None if reading.bytes.is_empty() => Err(NotationError::no_bytes()),
        None => Ok(reading),
    }
}

/// Like `read_bytes`, but blank text means no bytes, as in a field that is still empty.
pub fn parse_bytes(text: &str) -> Result<Vec<u8>, NotationError> {
    if text::trim(text).is_empty() {
        return Ok(Vec::new());
    }
    read_bytes(text).map(|reading| reading.bytes)
}

/// The kind is decided once. If its reader refuses the text, no other kind is tried.
fn read(text: &str) -> Result<Reading, BytesRefusal> {
    if let Some(foreign) = ForeignFile::of_text(text) {
        return Err(BytesRefusal::at(
            text,
            Reason::Foreign(foreign.name, foreign.remedy),
        ));
    }
    let (kind, bytes) = if strace::recognises(text) {
        (TextKind::Strace, strace::read(text)?)
    } else if dump::recognises(text) {
        (TextKind::Dump, dump::read(text)?)
    } else if let Some(refusal) = dump::refusal_without_offsets(text) {
        return Err(refusal);
    } else if shell::recognises(text) {
        (TextKind::Shell, shell::read(text)?)
    } else if bare_escapes::recognises(text) {
        (TextKind::Escapes, bare_escapes::read(text)?)
    } else {
        let tokens = lexer::tokens(text, Syntax::Common);
        if list::recognises(&tokens) {
            return list::read(&tokens);
        }
        (TextKind::Source, source::read(text, tokens)?)
    };
    Ok(Reading::new(bytes, kind))
}
