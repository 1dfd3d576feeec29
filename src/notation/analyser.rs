//! A logic analyser's table of serial or I2C bytes, as Saleae Logic 1 and 2 export it.

use csv::{ReaderBuilder, StringRecord};

use super::error::{BytesRefusal, Channel, Reason};
use super::escapes::{Escapes, unescape};
use super::number::{byte, has_letter, is_digits, marked, value};
use super::text::{address, output_lines, trim, trim_start};
use super::timing::Stopwatch;
use super::{Event, Moment, Reading, TextKind};

/// A title may stand above the header.
const LAST_HEADER_LINE: usize = 8;
const MAX_HEADER_LENGTH: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Time,
    Value,
    Analyser,
    FrameType,
    Error,
    Address,
    Direction,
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
            "duration" | "packet id" | "ack" | "ack/nak" | "" => Self::Ignored,
            _ => Self::Unknown,
        }
    }
}

/// A byte that went to the display.
struct AnalyserRow<'a> {
    value: String,
    /// `None` where the time is written in another way, such as a date.
    seconds: Option<f64>,
    /// The text from this row on.
    place: &'a str,
}

pub(super) struct AnalyserTable<'a> {
    header: &'a str,
    /// From the header to the end.
    text: &'a str,
    delimiter: u8,
    columns: Vec<Column>,
}

impl<'a> AnalyserTable<'a> {
    pub fn find(text: &'a str) -> Option<Self> {
        let with_delimiter = |header: &'a str, delimiter: u8| {
            if header.len() > MAX_HEADER_LENGTH || !header.contains(char::from(delimiter)) {
                return None;
            }
            let columns: Vec<_> = header
                .split(char::from(delimiter))
                .map(Column::named)
                .collect();
            (columns.contains(&Column::Time) && columns.contains(&Column::Value)).then(|| Self {
                header,
                text: &text[address(header) - address(text)..],
                delimiter,
                columns,
            })
        };
        output_lines(text)
            .take(LAST_HEADER_LINE)
            .take_while(|line| !line.starts_with(|first: char| first.is_ascii_digit()))
            .find_map(|line| {
                b",;\t"
                    .iter()
                    .find_map(|delimiter| with_delimiter(line, *delimiter))
            })
    }

    pub fn read(&self) -> Result<Reading, BytesRefusal> {
        let names = self.header.split(char::from(self.delimiter));
        for (index, (name, column)) in names.zip(&self.columns).enumerate() {
            let is_second_value =
                *column == Column::Value && self.columns[..index].contains(column);
            if *column == Column::Unknown || is_second_value {
                return Err(BytesRefusal::naming(name, Reason::UnknownColumn));
            }
        }
        let rows = self.rows()?;
        let format = ValueFormat::of(rows.iter().map(|row| row.value.as_str()))
            .ok_or_else(|| BytesRefusal::at(self.header, Reason::UnsureTable))?;
        let read = |row: &AnalyserRow| {
            format
                .read(&row.value)
                .map_err(|refusal| BytesRefusal::at(row.place, refusal.reason))
        };
        let bytes = rows.iter().map(read).collect::<Result<_, _>>()?;
        let mut reading = Reading::new(bytes, TextKind::Analyser);
        reading.timing.moments = moments(&rows).unwrap_or_default();
        reading.timing.is_i2c = self.columns.contains(&Column::Address);
        Ok(reading)
    }

    fn rows(&self) -> Result<Vec<AnalyserRow<'a>>, BytesRefusal> {
        // Logic 1 quotes nothing, not even a quote.
        let has_bare_quote = self.header.starts_with("Time [s],") && self.text.contains(",\",,");
        let mut reader = ReaderBuilder::new()
            .delimiter(self.delimiter)
            .flexible(true)
            .quoting(!has_bare_quote)
            .from_reader(self.text.as_bytes());
        let mut rows = Vec::new();
        let mut analyser = Channel::default();
        let mut address = Channel::default();
        let mut is_answer = false;
        for record in reader.records() {
            let record =
                record.map_err(|_| BytesRefusal::at(self.header, Reason::StrayLine("a table")))?;
            if record.iter().all(|cell| matches!(trim(cell), "" | "```")) {
                continue;
            }
            let offset = record
                .position()
                .map_or(0, |position| position.byte() as usize);
            let row = trim_start(self.text.get(offset..).unwrap_or(self.text));
            let cell = |column| trim(self.cell(&record, column));
            self.check_row(&record)
                .map_err(|reason| BytesRefusal::at(row, reason))?;
            analyser.keep_to(cell(Column::Analyser), row)?;
            match cell(Column::Direction).to_lowercase().as_str() {
                "" => {}
                "read" | "true" => is_answer = true,
                "write" | "false" => is_answer = false,
                _ => return Err(BytesRefusal::at(row, Reason::StrayLine("a table"))),
            }
            if !is_answer && !cell(Column::Address).is_empty() {
                address.keep_to(cell(Column::Address), row)?;
            }
            match cell(Column::FrameType).to_lowercase().as_str() {
                "" | "data" if !is_answer => rows.push(AnalyserRow {
                    value: self.cell(&record, Column::Value).to_owned(),
                    seconds: cell(Column::Time).replace(',', ".").parse().ok(),
                    place: row,
                }),
                "" | "data" | "start" | "stop" | "address" => {}
                _ => return Err(BytesRefusal::at(row, Reason::StrayLine("a table"))),
            }
        }
        Ok(rows)
    }

    fn cell<'r>(&self, record: &'r StringRecord, column: Column) -> &'r str {
        let index = self.columns.iter().position(|other| *other == column);
        index
            .and_then(|index| record.get(index))
            .unwrap_or_default()
    }

    fn check_row(&self, record: &StringRecord) -> Result<(), Reason> {
        let has_time = self
            .cell(record, Column::Time)
            .contains(|next: char| next.is_ascii_digit());
        // A decimal comma, or a comma as a value, shifts the cells.
        if !has_time
            || record
                .iter()
                .skip(self.columns.len())
                .any(|cell| !trim(cell).is_empty())
        {
            return Err(Reason::StrayLine("a table"));
        }
        let is_error = |(cell, column): (&str, &Column)| {
            let cell = trim(cell).to_lowercase();
            match column {
                Column::Error => !matches!(cell.as_str(), "" | "false"),
                _ => cell == "nak",
            }
        };
        let is_read = trim(self.cell(record, Column::Direction)).eq_ignore_ascii_case("read");
        if !is_read && record.iter().zip(&self.columns).any(is_error) {
            return Err(Reason::MarkedError);
        }
        Ok(())
    }
}

fn moments(rows: &[AnalyserRow]) -> Option<Vec<Moment>> {
    let mut stopwatch = Stopwatch::default();
    let moment = |(offset, row): (usize, &AnalyserRow)| {
        let time = stopwatch.read(row.seconds?);
        Some(Moment {
            offset,
            time,
            event: Event::Sent,
        })
    };
    rows.iter().enumerate().map(moment).collect()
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
    let cell = if cell == " " { cell } else { trim(cell) };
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
