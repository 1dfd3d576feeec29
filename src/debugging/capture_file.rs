//! Decides what a file of bytes holds, and reads it in pieces, so that its length does not matter.

use std::io::{Cursor, Read};
use std::path::Path;

use encoding_rs::UTF_8;
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::base::disk::{self, DiskError};
use crate::lint::Code;
use crate::notation::{ForeignFile, LogReader, NotationError, Reading, TextKind, read_bytes};
use crate::script::ReadError;

/// The first piece also settles the kind of the file.
const PIECE: u64 = 1 << 20;
const MAX_LINE_LENGTH: usize = 16 << 20;

const AS_BYTES: &str =
    " If the file itself is meant for the display, use `lcdtune import --from bin`.";

/// What the user says that a file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    Binary,
    Text,
}

enum Source<'a> {
    Binary(Box<dyn Read + 'a>),
    /// With the start of a line whose end is yet to come.
    Log(Box<dyn Read + 'a>, LogReader, Vec<u8>),
    /// The other notations are short, and read as a whole.
    Written(Reading),
    Ended,
}

pub struct CaptureFile<'a> {
    source: Source<'a>,
    /// The kind of log that it is, although it is read as binary.
    pub looks_like: Option<TextKind>,
    has_given_bytes: bool,
}

impl<'a> CaptureFile<'a> {
    /// Unless `stated` says otherwise, a `.bin` is binary and any other printable file is text.
    pub fn open(
        path: &Path,
        mut file: impl Read + 'a,
        stated: Option<Contents>,
    ) -> Result<Self, ReadError> {
        let start = read_piece(&mut file, Vec::new())?;
        let is_whole = (start.len() as u64) < PIECE;
        let (text, encoding, _) = UTF_8.decode(&start);
        let lines = if is_whole {
            &text
        } else {
            &text[..text.rfind(['\n', '\r']).unwrap_or(text.len())]
        };
        let log = LogReader::for_start(lines);
        let kind = log.as_ref().ok().and_then(|log| Some(log.as_ref()?.kind()));
        // A log that is damaged further down is still a log.
        let first_line = lines.lines().next().unwrap_or_default();
        let is_text = if kind.is_some() {
            is_plain(first_line) && !first_line.contains('\u{C}')
        } else {
            is_plain(lines)
        };
        let is_binary = encoding == UTF_8 && (start.contains(&0xFE) || !is_text);
        let is_bin = path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("bin"));
        // An lcdtune capture is recognised whatever the file's name, and however damaged.
        let stated = stated
            .or((kind == Some(TextKind::Traffic)).then_some(Contents::Text))
            .or(is_bin.then_some(Contents::Binary));
        if let Some(ForeignFile { name, remedy, .. }) =
            ForeignFile::recognise(path, &start).filter(|_| stated.is_none())
        {
            let message = format!("This is {name}, and not bytes for a display. {remedy}");
            return Err(ReadError::on_line(1, Code::UnreadableFile, message));
        }
        let whole = Cursor::new(start).chain(file);
        let source = match (stated, log) {
            (Some(Contents::Binary), _) => Source::Binary(Box::new(whole)),
            (None, _) if is_binary => Source::Binary(Box::new(whole)),
            (_, Err(error)) => return Err(misread(error)),
            (_, Ok(Some(log))) => {
                let decoded = DecodeReaderBytesBuilder::new()
                    .encoding(Some(UTF_8))
                    .bom_override(true)
                    .build(whole);
                Source::Log(Box::new(decoded), log, Vec::new())
            }
            (_, Ok(None)) => Source::Written(read_written(
                disk::read_from(whole, disk::MAX_FILE_BYTES).map_err(unreadable)?,
                stated,
            )?),
        };
        let looks_like = kind.filter(|_| !is_binary && matches!(source, Source::Binary(_)));
        Ok(Self {
            source,
            looks_like,
            has_given_bytes: false,
        })
    }

    /// There is at least one. Each counts its moments from its own start, and the last has the final warnings.
    pub fn next_piece(&mut self) -> Result<Option<Reading>, ReadError> {
        match std::mem::replace(&mut self.source, Source::Ended) {
            Source::Ended => Ok(None),
            Source::Written(reading) => Ok(Some(reading)),
            Source::Binary(mut file) => {
                let bytes = read_piece(&mut file, Vec::new())?;
                if bytes.len() as u64 == PIECE {
                    self.source = Source::Binary(file);
                }
                Ok(Some(Reading::new(bytes, TextKind::Binary)))
            }
            Source::Log(file, log, unfinished) => self.read_lines(file, log, unfinished).map(Some),
        }
    }

    fn read_lines(
        &mut self,
        mut file: Box<dyn Read + 'a>,
        mut log: LogReader,
        unfinished: Vec<u8>,
    ) -> Result<Reading, ReadError> {
        let before = unfinished.len();
        if before > MAX_LINE_LENGTH {
            let message = format!(
                "This line is longer than the limit of {} MiB. Split it.",
                MAX_LINE_LENGTH >> 20
            );
            return Err(ReadError::on_line(
                log.lines_read() + 1,
                Code::UnreadableFile,
                message,
            ));
        }
        let mut text = read_piece(&mut file, unfinished)?;
        let has_ended = ((text.len() - before) as u64) < PIECE;
        // A last CR may still get its LF.
        let line_end = text
            .strip_suffix(b"\r")
            .unwrap_or(&text)
            .iter()
            .rposition(|byte| matches!(byte, b'\n' | b'\r'));
        let unfinished = text.split_off(if has_ended {
            text.len()
        } else {
            line_end.map_or(0, |end| end + 1)
        });
        log.feed(&String::from_utf8_lossy(&text)).map_err(misread)?;
        if has_ended {
            log.finish();
        }
        let piece = log.take();
        self.has_given_bytes |= !piece.bytes.is_empty();
        if !has_ended {
            self.source = Source::Log(file, log, unfinished);
        } else if !self.has_given_bytes {
            return Err(misread(
                piece
                    .left_out
                    .map_or_else(NotationError::no_bytes, |left_out| left_out.first),
            ));
        }
        Ok(piece)
    }
}

fn read_piece(file: &mut impl Read, mut bytes: Vec<u8>) -> Result<Vec<u8>, ReadError> {
    file.take(PIECE)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(DiskError::Unreadable(error)))?;
    Ok(bytes)
}

fn unreadable(error: DiskError) -> ReadError {
    ReadError::on_line(1, Code::UnreadableFile, error)
}

fn misread(error: NotationError) -> ReadError {
    ReadError {
        line: error.line,
        code: Code::UnreadableBytes,
        column: Some(error.column),
        message: error.reason.to_string(),
    }
}

fn read_written(file: Vec<u8>, stated: Option<Contents>) -> Result<Reading, ReadError> {
    let text = match (stated, disk::decode(&file).map_err(ReadError::from)) {
        (Some(Contents::Text), text) => text?,
        (None, Ok(text)) if !is_marked_by_chance(&file, &text) && is_plain(&text) => text,
        // One accent in a comment must not make the file count as binary.
        (None, Err(error))
            if !file.contains(&0xFE) && is_written(&String::from_utf8_lossy(&file)) =>
        {
            return Err(error);
        }
        _ => return Ok(Reading::new(file, TextKind::Binary)),
    };
    read_bytes(&text).or_else(|error| {
        let is_named = error.names_its_kind() || error.holds_no_bytes();
        let mut error = misread(error);
        match unknown_layout(&text) {
            _ if is_named || stated.is_some() => {}
            // A form feed is a space in notation, and clears the screen in a capture.
            _ if text.contains('\u{C}') => return Ok(Reading::new(file, TextKind::Binary)),
            Some(layout) if error.line == 1 => {
                error.message = format!(
                    "This is {layout} that lcdtune can't read. Keep only the bytes that went to the display, in hex. {}",
                    error.message
                );
            }
            Some(_) => {}
            None => error.message += AS_BYTES,
        }
        Err(error)
    })
}

fn is_written(text: &str) -> bool {
    is_plain(text) && (read_bytes(text).is_ok() || unknown_layout(text).is_some())
}

/// What to call a text that is mostly numbers. Such a text is never itself meant for a display.
fn unknown_layout(text: &str) -> Option<&'static str> {
    let lines = Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()).take(50));
    let has_byte = |line: &&&str| {
        let mut words = line.split(|next: char| !next.is_ascii_alphanumeric());
        line.bytes().filter(u8::is_ascii_digit).count() >= 6
            || words.any(|word| word.starts_with("0x") || word.eq_ignore_ascii_case("fe"))
    };
    let is_table = [',', ';', '\t'].into_iter().any(|delimiter| {
        let cells = |line: &str| line.matches(delimiter).count();
        lines.len() > 2
            && lines
                .iter()
                .all(|line| cells(line) == cells(lines[0]).max(1))
    });
    let is_log = lines.len() > 1 && 2 * lines.iter().filter(has_byte).count() >= lines.len();
    is_table
        .then_some("a table with columns")
        .or(is_log.then_some("a log or listing in a layout"))
}

/// FE FF starts UTF-16, but also a capture, whose bytes then make few ASCII characters.
fn is_marked_by_chance(file: &[u8], text: &str) -> bool {
    str::from_utf8(file).is_err()
        && 4 * text.chars().filter(char::is_ascii).count() < text.chars().count()
}

/// A dump that was saved with terminal colour codes is still text, and must be refused as text.
fn is_plain(text: &str) -> bool {
    text.split("\u{1B}[")
        .flat_map(str::chars)
        .all(|character| !character.is_control() || character.is_whitespace())
}
