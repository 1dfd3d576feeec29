//! A logic analyser's table of serial or I2C bytes, as Saleae Logic 1 and 2 export it.

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::channels::Transaction;
use super::collector::Collector;
use super::reader::LineReader;
use super::time::{Time, fraction_of, time_of_day};
use crate::notation::error::{BytesRefusal, Channel, Reason};
use crate::notation::escapes::{Escapes, unescape};
use crate::notation::number::{byte, has_letter, is_digits, marked, value};
use crate::notation::text::{
    address, is_any, is_output, lines_with_ends, output_lines, trim, trim_start,
};

/// A title may stand above the header.
const LAST_HEADER_LINE: usize = 8;
const MAX_ROW_LENGTH: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Time,
    Value,
    Analyser,
    FrameType,
    Error,
    Address,
    Direction,
    Acknowledgement,
    Ignored,
    Unknown,
}

impl Column {
    fn named(name: &str) -> Self {
        match trim(name)
            .trim_matches('"')
            .to_lowercase()
            .replace('_', " ")
            .as_str()
        {
            "time [s]" | "time[s]" | "time (s)" | "time" | "start time" => Self::Time,
            "value" | "data" | "decoded protocol result" => Self::Value,
            "name" | "analyzer name" => Self::Analyser,
            "type" => Self::FrameType,
            "error" | "parity error" | "framing error" => Self::Error,
            "address" => Self::Address,
            "read" | "read/write" => Self::Direction,
            "ack" | "ack/nak" => Self::Acknowledgement,
            "duration" | "packet id" | "" => Self::Ignored,
            _ => Self::Unknown,
        }
    }
}

/// Splits lines into cells. A quoted cell may hold a line end.
struct Cells {
    csv: csv_core::Reader,
    /// Logic 1 quotes nothing, not even a quote.
    may_have_bare_quote: bool,
    text: [u8; MAX_ROW_LENGTH],
    ends: [usize; MAX_ROW_LENGTH],
    /// How much of those two an unfinished row has filled.
    filled: (usize, usize),
}

impl Cells {
    fn new(header: &str, delimiter: u8) -> Self {
        Self {
            csv: ReaderBuilder::new().delimiter(delimiter).build(),
            may_have_bare_quote: header.starts_with("Time [s],"),
            text: [0; MAX_ROW_LENGTH],
            ends: [0; MAX_ROW_LENGTH],
            filled: (0, 0),
        }
    }

    /// `None` until a row is whole.
    fn split(&mut self, line: &str) -> Result<Option<Vec<&str>>, Reason> {
        if self.filled == (0, 0) && !is_output(line) {
            return Ok(None);
        }
        let mut line = std::borrow::Cow::from(line);
        if self.may_have_bare_quote && line.matches('"').count() == 1 {
            line = line.replace('"', r#""""""#).into();
        }
        if !line.ends_with(['\n', '\r']) {
            line += "\n";
        }
        let (length, count) = self.filled;
        let (result, _, more, cells) = self.csv.read_record(
            line.as_bytes(),
            &mut self.text[length..],
            &mut self.ends[count..],
        );
        self.filled = (length + more, count + cells);
        match result {
            ReadRecordResult::InputEmpty => Ok(None),
            ReadRecordResult::Record => {
                let (ends, mut start) = (&self.ends[..std::mem::take(&mut self.filled).1], 0);
                let cell = |&end: &usize| {
                    str::from_utf8(&self.text[std::mem::replace(&mut start, end)..end])
                        .unwrap_or_default()
                };
                Ok(Some(ends.iter().map(cell).collect()))
            }
            _ => Err(STRAY),
        }
    }
}

const STRAY: Reason = Reason::StrayLine("a table");

/// One row, whichever columns its table has.
#[derive(Default)]
struct Row<'a> {
    time: &'a str,
    analyser: &'a str,
    value: Option<&'a str>,
    address: &'a str,
    is_read: Option<bool>,
    is_acknowledged: Option<bool>,
    has_error: bool,
}

impl<'a> Row<'a> {
    /// `None` for an empty row.
    fn of(cells: &[&'a str], columns: &[Column]) -> Result<Option<Self>, Reason> {
        if cells.iter().all(|cell| trim(cell).is_empty()) {
            return Ok(None);
        }
        let (mut row, mut is_data) = (Self::default(), true);
        for (index, &whole) in cells.iter().enumerate() {
            let cell = trim(whole);
            match columns.get(index) {
                Some(Column::Value) => row.value = Some(whole),
                _ if cell.is_empty() => {}
                Some(Column::Time) => row.time = cell,
                Some(Column::Analyser) => row.analyser = cell,
                Some(Column::Address) => row.address = cell,
                Some(Column::Error) => row.has_error |= !is_any(cell, &["false"]),
                Some(Column::FrameType) if is_any(cell, &["data", "start", "stop", "address"]) => {
                    is_data = is_any(cell, &["data"])
                }
                Some(Column::Direction) if is_any(cell, &["read", "true", "write", "false"]) => {
                    row.is_read = Some(is_any(cell, &["read", "true"]))
                }
                Some(Column::Acknowledgement)
                    if is_any(cell, &["ack", "true", "nak", "nack", "false"]) =>
                {
                    row.is_acknowledged = Some(is_any(cell, &["ack", "true"]));
                }
                Some(Column::Acknowledgement) => row.has_error = true,
                Some(Column::Ignored) => {}
                // A decimal comma, or a comma as a value, shifts the cells.
                _ => return Err(STRAY),
            }
        }
        if !row.time.contains(|next: char| next.is_ascii_digit())
            || (is_data && row.value.is_none())
        {
            return Err(STRAY);
        }
        let is_only_address = !row.address.is_empty() && row.value == Some("");
        row.value.take_if(|_| !is_data || is_only_address);
        row.read_sentence();
        Ok(Some(row))
    }

    /// Logic 1 can also export a result in words: `Setup Write to [0x50] + ACK`, or `0xFE (framing error)`.
    fn read_sentence(&mut self) {
        self.has_error |= self
            .value
            .is_some_and(|value| value.ends_with(" error)") || value.ends_with("ACK/NAK"));
        if let Some((value, answer @ ("ACK" | "NAK"))) =
            self.value.and_then(|value| value.rsplit_once(" + "))
        {
            (self.value, self.is_acknowledged) = (Some(value), Some(answer == "ACK"));
            if let Some((direction, address)) = value
                .strip_prefix("Setup ")
                .and_then(|rest| rest.split_once(" to "))
            {
                (self.value, self.address, self.is_read) =
                    (None, address, Some(direction == "Read"));
            }
        }
    }

    fn time(&self) -> Option<Time> {
        let counted = self
            .time
            .parse()
            .or_else(|_| self.time.replace(',', ".").parse());
        let on_clock = || {
            time_of_day(self.time)
                .map(|(seconds, fraction, _)| Time::OnClock(seconds + fraction_of(fraction)))
        };
        counted.ok().map(Time::Counted).or_else(on_clock)
    }
}

pub(super) struct Table {
    /// The header, and any title above it.
    lines_to_skip: usize,
    cells: Box<Cells>,
    columns: Vec<Column>,
    format: ValueFormat,
    analyser: Channel,
    transaction: Transaction,
}

impl Table {
    pub fn find(start: &str) -> Result<Option<Self>, BytesRefusal> {
        let with_delimiter = |header, delimiter: u8| {
            let columns =
                Vec::from_iter(str::split(header, char::from(delimiter)).map(Column::named));
            (columns.contains(&Column::Time) && columns.contains(&Column::Value))
                .then_some((header, delimiter, columns))
        };
        let found = output_lines(start)
            .take(LAST_HEADER_LINE)
            .take_while(|line| {
                line.len() <= MAX_ROW_LENGTH
                    && !line.starts_with(|first: char| first.is_ascii_digit())
            })
            .find_map(|line| {
                b",;\t"
                    .iter()
                    .find_map(|delimiter| with_delimiter(line, *delimiter))
            });
        let Some((header, delimiter, columns)) = found else {
            return Ok(None);
        };
        for (index, (name, column)) in header
            .split(char::from(delimiter))
            .zip(&columns)
            .enumerate()
        {
            let is_second_value = *column == Column::Value && columns[..index].contains(column);
            if *column == Column::Unknown || is_second_value {
                return Err(BytesRefusal::naming(name, Reason::UnknownColumn));
            }
        }
        let lines_to_skip = lines_with_ends(start)
            .take_while(|line| address(line) <= address(header))
            .count();
        let (mut cells, mut values) = (Cells::new(header, delimiter), Vec::new());
        for line in lines_with_ends(start).skip(lines_to_skip) {
            if let Ok(Some(cells)) = cells.split(line)
                && let Ok(Some(Row {
                    value: Some(value),
                    has_error: false,
                    ..
                })) = Row::of(&cells, &columns)
            {
                values.push(value.to_owned());
            }
        }
        let format = ValueFormat::of(values.iter().map(String::as_str))
            .ok_or_else(|| BytesRefusal::at(header, Reason::UnsureTable))?;
        Ok(Some(Self {
            lines_to_skip,
            cells: Box::new(Cells::new(header, delimiter)),
            columns,
            format,
            analyser: Channel::default(),
            transaction: Transaction::default(),
        }))
    }
}

impl LineReader for Table {
    fn read(&mut self, line: &str, out: &mut Collector) -> Result<(), BytesRefusal> {
        if out.line <= self.lines_to_skip {
            return Ok(());
        }
        let place = trim_start(line);
        let here = |reason| BytesRefusal::at(place, reason);
        let cells = self.cells.split(line).map_err(here)?;
        let Some(row) = Row::of(&cells.unwrap_or_default(), &self.columns).map_err(here)? else {
            return Ok(());
        };
        self.analyser.keep_to(row.analyser, place)?;
        let transaction = &mut self.transaction;
        transaction.is_read = row.is_read.unwrap_or(transaction.is_read);
        if !row.address.is_empty() {
            out.reading.timing.is_i2c = true;
            row.address.clone_into(&mut transaction.address);
            transaction.is_refused = row.value.is_none() && row.is_acknowledged == Some(false);
        }
        if row.has_error {
            out.leave_out();
        } else if let Some(value) = row.value {
            let byte = self
                .format
                .read(value)
                .map_err(|refusal| here(refusal.reason))?;
            transaction.pass(
                row.time(),
                byte,
                row.is_acknowledged != Some(false),
                place,
                out,
            )?;
        }
        Ok(())
    }
}

/// The radix that the analyser was set to. It is the same for every row.
#[derive(Clone, Copy)]
enum ValueFormat {
    Marked,
    Bare(u32),
    Characters,
}

impl ValueFormat {
    /// `None` if the values could be numbers or characters.
    fn of<'a>(values: impl Iterator<Item = &'a str> + Clone) -> Option<Self> {
        let cells = || values.clone().map(trim);
        let is_long_number = |cell: &str| cell.len() > 1 && is_digits(cell, 16);
        if cells()
            .next()
            .is_none_or(|cell| marked_value(cell).is_some())
        {
            Some(Self::Marked)
        } else if cells().any(|cell| is_long_number(cell) && has_letter(cell)) {
            Some(Self::Bare(16))
        } else if cells().any(is_long_number) {
            Some(Self::Bare(10))
        } else if cells().all(|cell| is_digits(cell, 10)) {
            None
        } else {
            Some(Self::Characters)
        }
    }

    fn read(self, cell: &str) -> Result<u8, BytesRefusal> {
        let number = match self {
            Self::Marked => marked_value(trim(cell)),
            Self::Bare(radix) => value(trim(cell), radix),
            Self::Characters => character(cell),
        };
        byte(
            number.ok_or_else(|| BytesRefusal::naming(cell, Reason::NotAByte))?,
            cell,
        )
    }
}

/// `0x58`, `X (0x58)` or `0b 0101 1000`.
fn marked_value(cell: &str) -> Option<u32> {
    match cell
        .strip_suffix(')')
        .and_then(|cell| cell.rsplit_once('('))
    {
        Some((_, hex)) => marked(hex),
        None if cell.starts_with("0b") => marked(&cell.replace(' ', "")),
        None => marked(cell),
    }
}

/// Logic 1 writes `'254'`, `' '` and `COMMA`, and Logic 2 writes `\xFE`.
fn character(cell: &str) -> Option<u32> {
    let cell = if cell.len() == 1 { cell } else { trim(cell) };
    let bytes = match cell {
        "COMMA" => vec![b','],
        "' '" => vec![b' '],
        "\\" => vec![b'\\'],
        _ if cell.len() > 2 && cell.starts_with('\'') => {
            return value(cell[1..].strip_suffix('\'')?, 10);
        }
        _ => unescape(cell, Escapes::Common).ok()?,
    };
    match bytes[..] {
        [byte] => Some(byte.into()),
        _ => None,
    }
}
