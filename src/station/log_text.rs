//! Parses and formats the log's CSV, as we write it or as a spreadsheet has saved it.

use super::log_file::LogFault;
use super::row::{COLUMNS, is_rounded, spreadsheet_safe};
use super::{Outcome, Row};
use crate::base::spreadsheet::{DELIMITERS, hint_length, reader};

/// The CSV format of a log. New rows match the file, whichever program saved it last.
#[derive(Debug)]
pub(super) struct Dialect {
    delimiter: u8,
    line_end: &'static str,
    /// Our column names: `COLUMNS`, and then the variables.
    names: Vec<String>,
    /// For each of our columns, its place in the file.
    places: Vec<usize>,
    /// The number of columns in the file, including blank ones.
    width: usize,
}

/// What the station needs to know of a row that it finds.
pub(super) struct LoggedRow<'a> {
    /// Where the row starts in the file.
    pub offset: usize,
    pub time: &'a str,
    pub outcome: Outcome,
    pub port: &'a str,
    pub number: Option<&'a str>,
    pub record: &'a csv::StringRecord,
}

pub(super) fn is_blank(text: &str) -> bool {
    text.trim_start_matches('\u{FEFF}').trim().is_empty()
}

/// A name or a value, without what `spreadsheet_safe` or a spreadsheet has put around it.
fn bare(cell: &str) -> &str {
    cell.trim().trim_start_matches('\'')
}

/// Returns our spelling of a column name, because people may change a header to capitals.
fn own_spelling<'a>(name: &'a str, variables: &'a [String]) -> &'a str {
    let own = COLUMNS
        .into_iter()
        .chain(variables.iter().map(String::as_str));
    let alike: Vec<_> = own.filter(|own| own.eq_ignore_ascii_case(name)).collect();
    match alike[..] {
        [only] => only,
        _ => name,
    }
}

/// The first row, with the delimiter that gives it the most cells.
fn header_of(text: &str) -> (u8, csv::StringRecord) {
    let header_with = |delimiter| {
        (
            delimiter,
            reader(text, delimiter)
                .headers()
                .cloned()
                .unwrap_or_default(),
        )
    };
    DELIMITERS
        .map(header_with)
        .into_iter()
        .max_by_key(|(_, header)| header.len())
        .unwrap_or_default()
}

impl Dialect {
    pub fn variables_in(text: &str) -> Vec<String> {
        let (_, header) = header_of(text);
        header
            .iter()
            .map(bare)
            .filter(|name| !name.is_empty() && !Row::has_column(name))
            .map(str::to_owned)
            .collect()
    }

    /// In the order of `COLUMNS`, and then of the variables.
    pub fn cells_of<'a>(&self, record: &'a csv::StringRecord) -> impl Iterator<Item = &'a str> {
        self.places
            .iter()
            .map(|&place| record.get(place).unwrap_or_default().trim())
    }

    pub fn of_new_log(variables: &[String]) -> Self {
        let columns = COLUMNS.into_iter().map(str::to_owned);
        let names: Vec<_> = columns
            .chain(variables.iter().map(|name| spreadsheet_safe(name)))
            .collect();
        Self {
            delimiter: b',',
            line_end: "\n",
            places: (0..names.len()).collect(),
            width: names.len(),
            names,
        }
    }

    pub fn of_log(text: &str, variables: &[String]) -> Result<Self, LogFault> {
        let (delimiter, header) = header_of(text);
        let found: Vec<_> = header
            .iter()
            .map(|name| own_spelling(bare(name), variables))
            .collect();
        if let Some(missing) = COLUMNS.into_iter().find(|column| !found.contains(column)) {
            return Err(LogFault::NoLog(missing));
        }
        let ours = Self::of_new_log(variables);
        let place = |name: &String| found.iter().position(|column| *column == bare(name));
        let places: Option<Vec<_>> = ours.names.iter().map(place).collect();
        let named = found.iter().filter(|name| !name.is_empty());
        let Some(places) = places.filter(|places| places.len() == named.clone().count()) else {
            let logged = named.filter(|name| !COLUMNS.contains(name));
            return Err(LogFault::OtherVariables {
                logged: logged.map(|name| spreadsheet_safe(name)).collect(),
                wanted: variables.to_vec(),
            });
        };
        let first_end = text.find(['\r', '\n']).map_or("", |end| &text[end..]);
        let mut line_ends = ["\r\n", "\r"].into_iter();
        Ok(Self {
            delimiter,
            line_end: line_ends
                .find(|end| first_end.starts_with(end))
                .unwrap_or("\n"),
            places,
            width: header.len(),
            names: ours.names,
        })
    }

    pub fn line_end(&self) -> &'static str {
        self.line_end
    }

    /// Without the byte-order mark, Excel takes the file for Latin-1.
    pub fn header(&self) -> Vec<u8> {
        ["\u{FEFF}".into(), self.line(self.names.clone())].concat()
    }

    pub fn row(&self, row: &Row) -> Vec<u8> {
        self.line(row.cells())
    }

    fn line(&self, cells: Vec<String>) -> Vec<u8> {
        let mut placed = vec![String::new(); self.width];
        for (cell, &place) in cells.into_iter().zip(&self.places) {
            placed[place] = cell;
        }
        let terminator = match self.line_end.as_bytes() {
            [byte] => csv::Terminator::Any(*byte),
            _ => csv::Terminator::CRLF,
        };
        let mut line = Vec::new();
        let mut builder = csv::WriterBuilder::new();
        let builder = builder.delimiter(self.delimiter).terminator(terminator);
        // Writing to memory can't fail.
        let _ = builder.from_writer(&mut line).write_record(placed);
        line
    }

    fn place_of(&self, name: &str) -> usize {
        let mut columns = self.names.iter().zip(&self.places);
        columns
            .find(|(own, _)| *own == name)
            .map_or(0, |(_, &place)| place)
    }

    /// Calls `take` for each row. `variable` is the variable that identifies a unit.
    pub fn read(
        &self,
        text: &str,
        variable: Option<&str>,
        mut take: impl FnMut(LoggedRow),
    ) -> Result<(), LogFault> {
        let [time, result, port] = ["time", "result", "port"].map(|name| self.place_of(name));
        let number = variable.map(|name| self.place_of(&spreadsheet_safe(name)));
        // A spreadsheet may leave out the empty cells at the end of a row, and a variable is never empty.
        let variables = self.places[COLUMNS.len()..].iter().copied();
        let lengths = variables.fold(port, usize::max) + 1..=self.width;
        let mut reader = reader(text, self.delimiter);
        let mut record = csv::StringRecord::new();
        let skipped = hint_length(text);
        let mut offset = skipped;
        while reader
            .read_record(&mut record)
            .map_err(|_| LogFault::NotUtf8)?
        {
            let after_last = skipped
                + record
                    .position()
                    .map_or(0, |position| position.byte() as usize);
            offset = text.len() - text[after_last..].trim_start_matches(['\r', '\n']).len();
            if record.iter().all(is_blank) {
                continue;
            }
            let cell = |place| record.get(place).unwrap_or_default().trim();
            let outcome = match Outcome::from_word(cell(result)) {
                _ if !lengths.contains(&record.len()) => {
                    return Err(LogFault::BrokenRow(line_at(text, offset)));
                }
                Some(outcome) => outcome,
                None => return Err(LogFault::NoResult(line_at(text, offset))),
            };
            if let Some(value) = number.map(cell).filter(|value| is_rounded(value)) {
                return Err(LogFault::RoundedNumber {
                    line: line_at(text, offset),
                    value: value.to_owned(),
                });
            }
            take(LoggedRow {
                offset,
                time: cell(time),
                outcome,
                port: bare(cell(port)),
                number: number.map(cell).map(bare),
                record: &record,
            });
        }
        // A quotation mark that is left open would swallow the rows that we add.
        if text[offset..].matches('"').count() % 2 == 1 {
            return Err(LogFault::BrokenRow(line_at(text, offset)));
        }
        Ok(())
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text[..offset]
        .replace("\r\n", "\n")
        .matches(['\r', '\n'])
        .count()
}
