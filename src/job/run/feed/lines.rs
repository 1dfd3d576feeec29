//! Splits the input into lines, which end in LF, CR or CR LF.

use std::io::{self, BufRead, ErrorKind};

use crate::script::MAX_VALUE_BYTES;

/// In bytes, without the line's end.
pub const MAX_LINE_BYTES: usize = MAX_VALUE_BYTES;

pub struct Lines<R> {
    input: R,
    line: Vec<u8>,
    /// A line is returned at its CR, without waiting for the LF that may follow.
    is_after_return: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            line: Vec::new(),
            is_after_return: false,
        }
    }

    /// A line that is too long is truncated to one byte over the limit.
    pub fn next_line(&mut self) -> io::Result<Option<&[u8]>> {
        self.line.clear();
        loop {
            let bytes = match self.input.fill_buf() {
                Ok([]) => return Ok((!self.line.is_empty()).then_some(&self.line)),
                Ok(bytes) => bytes,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            };
            if std::mem::take(&mut self.is_after_return) && bytes[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let end = bytes.iter().position(|byte| b"\r\n".contains(byte));
            let length = end.unwrap_or(bytes.len());
            let room = MAX_LINE_BYTES + 1 - self.line.len();
            self.line.extend(&bytes[..length.min(room)]);
            self.is_after_return = bytes.get(length) == Some(&b'\r');
            self.input.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(&self.line));
            }
        }
    }
}
