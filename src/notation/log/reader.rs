//! Decides the kind of a log from its start, and hands each line to that kind's reader.

use super::annotations::Annotations;
use super::collector::Collector;
use super::table::Table;
use super::timed::TimedLog;
use super::traffic::Traffic;
use crate::notation::error::BytesRefusal;
use crate::notation::text::{lines_with_ends, trim};
use crate::notation::{NotationError, Reading, TextKind, strace};

pub(super) trait LineReader {
    /// The line has its end, unless the file stops inside it.
    fn read(&mut self, line: &str, out: &mut Collector) -> Result<(), BytesRefusal>;

    fn finish(&mut self, _out: &mut Collector) {}
}

pub struct LogReader {
    lines: Box<dyn LineReader>,
    out: Collector,
}

impl LogReader {
    /// `None` if the text is no log. The start also settles the radix, and which side the display is.
    pub fn for_start(start: &str) -> Result<Option<Self>, NotationError> {
        Self::choose(start).map_err(|refusal| refusal.placed_in(start))
    }

    fn choose(start: &str) -> Result<Option<Self>, BytesRefusal> {
        let (kind, lines): (_, Box<dyn LineReader>) = if let Some(traffic) = Traffic::find(start) {
            (TextKind::Traffic, Box::new(traffic))
        } else if let Some(table) = Table::find(start)? {
            (TextKind::Analyser, Box::new(table))
        } else if let Some(annotations) = Annotations::find(start)? {
            (TextKind::Annotations, Box::new(annotations))
        } else if TimedLog::recognises(start) && !strace::recognises(start) {
            (TextKind::TimedLog, Box::new(TimedLog::new(start)?))
        } else {
            return Ok(None);
        };
        Ok(Some(Self {
            lines,
            out: Collector::new(kind),
        }))
    }

    pub fn kind(&self) -> TextKind {
        self.out.reading.kind
    }

    pub fn lines_read(&self) -> usize {
        self.out.line
    }

    /// Takes whole lines, from the first on. Only the last line of the file may lack its end.
    pub fn feed(&mut self, text: &str) -> Result<(), NotationError> {
        for line in lines_with_ends(text) {
            self.out.line += 1;
            let is_last = !line.ends_with(['\n', '\r']);
            // A crash leaves zeros, or half a character.
            let line = if is_last {
                line.trim_end_matches(['\0', char::REPLACEMENT_CHARACTER])
            } else {
                line
            };
            match self.lines.read(line, &mut self.out) {
                Ok(()) => {}
                Err(refusal) => {
                    let error = NotationError {
                        line: self.out.line,
                        ..refusal.placed_in(line)
                    };
                    if !is_last || self.out.line == 1 || trim(line).is_empty() {
                        return Err(error);
                    }
                    self.out.leave_out_for(error);
                }
            }
        }
        Ok(())
    }

    pub fn finish(&mut self) {
        self.lines.finish(&mut self.out);
    }

    /// The bytes since the last call, with their moments counted from there.
    pub fn take(&mut self) -> Reading {
        let reading = &mut self.out.reading;
        let (bytes, moments) = (
            std::mem::take(&mut reading.bytes),
            std::mem::take(&mut reading.timing.moments),
        );
        let mut piece = Reading {
            bytes,
            ..reading.clone()
        };
        piece.timing.moments = moments;
        piece
    }
}
