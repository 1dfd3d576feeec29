//! A script's texts as a table for a translator, and back.

use std::collections::{BTreeMap, HashSet};

use crate::base::{disk, line_ends, similar, spreadsheet};
use crate::layout::{LANGUAGE, Piece, Section, nfc, pieces};
use crate::script::model::Declared;
use crate::script::{Program, Script, StepKind};

const NAME: &str = "name";
const ROOM: &str = "room";
/// A spreadsheet reads a cell that starts with one of these as a formula, or drops that character.
const FORMULA_STARTS: [char; 5] = ['=', '+', '-', '@', '\''];
const SPREADSHEET_ERRORS: [&str; 5] = ["#NAME?", "#VALUE!", "#REF!", "#ERROR!", "Err:5"];

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("Row {row}: {problem}")]
pub struct TableError {
    /// As a spreadsheet numbers it.
    pub row: usize,
    pub problem: TableProblem,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableProblem {
    #[error("It would go below the last text. Paste fewer rows, or start higher up.")]
    BelowTheTable,
    #[error("The file is not UTF-8 text. In the spreadsheet, save it as \"CSV UTF-8\".")]
    NotUtf8,
    #[error(
        "No row starts with the heading \"name\". Use a table that `lcdtune texts` has written."
    )]
    NoHeader,
    #[error("The column \"{0:.40}\" is there twice. Remove one.")]
    RepeatedColumn(String),
    #[error(
        "The heading \"{0:.40}\" is not a language code, such as de or pt-BR. Correct it, or remove the column."
    )]
    BadCode(String),
    #[error("A script has at most {} languages. Remove some columns.", Section::Languages.limit())]
    TooManyLanguages,
    #[error(
        "\"{0:.40}\" stands in a column with no heading. Put it under its language. If it holds a comma, put it in quotes."
    )]
    NoHeading(String),
    #[error("The script has no text \"{name:.60}\". {}", nearest.as_ref().map_or("Remove the row.".to_owned(), |guess| format!("Did you mean \"{guess}\"?")))]
    UnknownRow {
        name: String,
        nearest: Option<String>,
    },
    #[error("\"{0:.60}\" has a row already. Remove one of the two.")]
    RepeatedRow(String),
    #[error("The new language \"{code}\" needs a row for \"{name:.60}\". Add it.")]
    MissingRow { code: String, name: String },
    #[error("The cell of \"{name:.60}\" in the column \"{code}\" {fault}")]
    Cell {
        name: String,
        code: String,
        fault: CellFault,
    },
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum CellFault {
    #[error("is empty. Fill it in.")]
    Empty,
    #[error("holds a line break or a tab, or lacks its closing quote. Correct that.")]
    Control,
    #[error("has a ${{ with no }}. Close it.")]
    Unclosed,
    #[error("holds ${{{0:.60}}}, which the script does not have. Names must not be translated.")]
    UnknownName(String),
    #[error(
        "holds an error of the spreadsheet. Type the text again, with an apostrophe before it."
    )]
    Formula,
    #[error("has ? in place of its letters. Save the table as \"CSV UTF-8\".")]
    LostLetters,
}

fn guarded(text: &str) -> String {
    let guard = if text.starts_with(FORMULA_STARTS) {
        "'"
    } else {
        ""
    };
    format!("{guard}{text}")
}

fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| rest.starts_with(FORMULA_STARTS))
        .unwrap_or(cell)
}

impl Program {
    /// The room of each text, by its name in Unicode NFC. One that no screen uses has none.
    pub fn rooms(&self) -> BTreeMap<String, usize> {
        let of_steps = self
            .script
            .steps
            .iter()
            .filter_map(|step| match &step.kind {
                StepKind::Screen(rows) => Some(rows),
                _ => None,
            });
        let screens = self
            .script
            .screens
            .iter()
            .map(|(_, rows)| rows)
            .chain(of_steps);
        self.for_screens()
            .composer()
            .rooms(screens.map(Vec::as_slice))
    }

    /// Excel takes a file for UTF-8 only if it starts with a byte-order mark.
    pub fn text_table_file(&self) -> String {
        let table = self.text_table();
        if table.is_ascii() {
            table
        } else {
            format!("\u{FEFF}{table}")
        }
    }

    /// CSV, with a column for each language.
    pub fn text_table(&self) -> String {
        let (script, rooms) = (&self.script, self.rooms());
        let codes = || script.languages.names();
        let mut rows = vec![
            [NAME]
                .into_iter()
                .chain(codes())
                .chain([ROOM])
                .map(guarded)
                .collect::<Vec<_>>(),
        ];
        for (name, texts) in [(LANGUAGE, &script.languages)]
            .into_iter()
            .chain(script.texts.iter())
        {
            let cells = codes().map(|code| texts.get(code).map_or("", String::as_str));
            let room = rooms.get(nfc(name).as_ref()).map(usize::to_string);
            rows.push(
                [name]
                    .into_iter()
                    .chain(cells)
                    .map(guarded)
                    .chain([room.unwrap_or_default()])
                    .collect(),
            );
        }
        let mut writer = csv::Writer::from_writer(Vec::new());
        // Writing rows of one length to memory can't fail.
        rows.iter()
            .try_for_each(|row| writer.write_record(row))
            .ok();
        String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
    }
}

/// The rows from the header on, with their numbers and without blank ones. They start at the column of names.
fn rows_of(table: &str) -> Option<Vec<(usize, Vec<String>)>> {
    let with = |delimiter| {
        let mut reader = spreadsheet::reader(table, delimiter);
        let first = reader.headers().cloned().ok();
        let (mut line, mut counted) = (1, 0);
        let mut rows = Vec::new();
        for record in first.into_iter().chain(reader.records().flatten()) {
            let start = spreadsheet::hint_length(table) + record.position()?.byte() as usize;
            let start = table.len() - table.get(start..)?.trim_start_matches(['\r', '\n']).len();
            line += line_ends(&table[counted..start]);
            counted = start;
            rows.push((line, record));
        }
        let names_at = |record: &csv::StringRecord| {
            record
                .iter()
                .position(|cell| cell.trim().eq_ignore_ascii_case(NAME))
        };
        let (header, column) = rows
            .iter()
            .enumerate()
            .find_map(|(row, (_, record))| Some((row, names_at(record)?)))?;
        let headings = rows[header].1.clone();
        // As in `name, en, de`. Otherwise a space is part of its text.
        let gap = if headings.len() > 1 && headings.iter().skip(1).all(|cell| cell.starts_with(' '))
        {
            " "
        } else {
            ""
        };
        let cells = |(line, record): (usize, csv::StringRecord)| {
            // What stands unnamed before the names is a margin.
            let is_other = |&place: &usize| {
                place > column || (place < column && !headings[place].trim().is_empty())
            };
            let places = [column]
                .into_iter()
                .chain((0..record.len()).filter(is_other));
            let cell = |place| record.get(place).unwrap_or_default();
            (
                line,
                Vec::from_iter(
                    places
                        .map(cell)
                        .map(|cell| unguarded(cell.strip_prefix(gap).unwrap_or(cell)).to_owned()),
                ),
            )
        };
        let rows = rows.into_iter().skip(header).map(cells);
        Some(
            rows.filter(|(_, cells)| cells.iter().any(|cell| !cell.trim().is_empty()))
                .collect(),
        )
    };
    spreadsheet::DELIMITERS.into_iter().find_map(with)
}

/// Stricter than a script is, so that a column of remarks does not become a language.
fn is_language_code(heading: &str) -> bool {
    let language = heading.split(['-', '_']).next().unwrap_or_default();
    (2..=3).contains(&language.len()) && Section::Languages.check_spelling(heading).is_ok()
}

/// What a column of the table holds.
enum Column {
    Language(String),
    Ignored,
    Unnamed,
}

impl Script {
    pub fn with_text_table_file(&self, file: &[u8]) -> Result<Self, TableError> {
        let text = disk::decode(file).map_err(|error| TableError {
            row: error.line,
            problem: TableProblem::NotUtf8,
        })?;
        self.with_text_table(&text)
    }

    /// The script with the texts of a table, which may be CSV or pasted from a spreadsheet. Rows and languages that
    /// the table lacks stay as they are.
    pub fn with_text_table(&self, table: &str) -> Result<Self, TableError> {
        let at = |row| move |problem| TableError { row, problem };
        let table = table
            .trim_start_matches('\u{FEFF}')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let mut rows = rows_of(&table).unwrap_or_default().into_iter();
        let (header_row, header) = rows.next().ok_or(TableProblem::NoHeader).map_err(at(1))?;
        let columns = self.columns(&header).map_err(at(header_row))?;
        let (mut script, mut seen) = (self.clone(), HashSet::new());
        for (row, cells) in rows {
            let name = nfc(cells[0].trim()).into_owned();
            if !seen.insert(name.clone()) {
                return Err(at(row)(TableProblem::RepeatedRow(name)));
            }
            let texts = self.read_row(&name, &columns, &cells).map_err(at(row))?;
            script
                .translations_mut(&name)
                .into_iter()
                .for_each(|own| own.insert_all(&texts));
        }
        let mut names = [LANGUAGE].into_iter().chain(self.texts.names());
        let new_code = columns.iter().find_map(|column| match column {
            Column::Language(code) if self.languages.get(code).is_none() => Some(code.clone()),
            _ => None,
        });
        match new_code.zip(names.find(|name| !seen.contains(nfc(name).as_ref()))) {
            Some((code, name)) => Err(at(header_row)(TableProblem::MissingRow {
                code,
                name: name.to_owned(),
            })),
            None => Ok(script),
        }
    }

    /// The script with a block of cells from a spreadsheet, whose first cell is this text in this language. A block
    /// that has its headings goes where they say.
    pub fn with_cells_at(&self, text: &str, code: &str, cells: &str) -> Result<Self, TableError> {
        if cells
            .split(['\t', '\r', '\n'])
            .next()
            .is_some_and(|first| first.eq_ignore_ascii_case(NAME))
            && cells.contains('\t')
        {
            return self.with_text_table(cells);
        }
        let width = cells
            .lines()
            .map(|line| line.split('\t').count())
            .max()
            .unwrap_or(0);
        let codes = self
            .languages
            .names()
            .skip_while(|other| *other != code)
            .chain([ROOM])
            .take(width);
        let mut names = [LANGUAGE]
            .into_iter()
            .chain(self.texts.names())
            .skip_while(|other| *other != text);
        let mut table = Vec::from_iter([NAME].into_iter().chain(codes)).join("\t");
        for (row, line) in (1..).zip(cells.trim_end_matches(['\r', '\n']).lines()) {
            let name = names.next().ok_or(TableError {
                row,
                problem: TableProblem::BelowTheTable,
            })?;
            table += &format!("\n\"{}\"\t{line}", name.replace('"', "\"\""));
        }
        // The headings are not among the user's rows.
        self.with_text_table(&table).map_err(|error| TableError {
            row: error.row.max(2) - 1,
            ..error
        })
    }

    /// A text in each language. For [`LANGUAGE`], these are the languages' names.
    pub fn translations(&self, name: &str) -> Option<&Declared<String>> {
        if name == LANGUAGE {
            Some(&self.languages)
        } else {
            self.texts.get(name)
        }
    }

    pub fn translations_mut(&mut self, name: &str) -> Option<&mut Declared<String>> {
        if name == LANGUAGE {
            Some(&mut self.languages)
        } else {
            self.texts.get_mut(name)
        }
    }

    fn columns(&self, header: &[String]) -> Result<Vec<Column>, TableProblem> {
        let (mut columns, mut seen, mut count) =
            (vec![Column::Ignored], HashSet::new(), self.languages.len());
        for heading in header[1..].iter().map(|heading| heading.trim()) {
            let known = self
                .languages
                .names()
                .find(|code| code.eq_ignore_ascii_case(heading));
            columns.push(match known {
                _ if heading.is_empty() => Column::Unnamed,
                _ if !seen.insert(heading.to_lowercase()) => {
                    return Err(TableProblem::RepeatedColumn(heading.to_owned()));
                }
                Some(code) => Column::Language(code.to_owned()),
                None if heading.eq_ignore_ascii_case(ROOM) => Column::Ignored,
                None if !is_language_code(heading) => {
                    return Err(TableProblem::BadCode(heading.to_owned()));
                }
                None if count == Section::Languages.limit() => {
                    return Err(TableProblem::TooManyLanguages);
                }
                None => {
                    count += 1;
                    Column::Language(heading.to_owned())
                }
            });
        }
        Ok(columns)
    }

    fn read_row(
        &self,
        name: &str,
        columns: &[Column],
        cells: &[String],
    ) -> Result<Declared<String>, TableProblem> {
        let old = self
            .translations(name)
            .ok_or_else(|| TableProblem::UnknownRow {
                name: name.to_owned(),
                nearest: similar(name, self.texts.names()),
            })?;
        let mut texts = Declared::default();
        for place in 0..columns.len().max(cells.len()) {
            let cell = cells.get(place).map_or("", String::as_str);
            match columns.get(place).unwrap_or(&Column::Unnamed) {
                Column::Language(code) => match self.fault_of_cell(cell, old.get(code)) {
                    Some(fault) => {
                        return Err(TableProblem::Cell {
                            name: name.to_owned(),
                            code: code.clone(),
                            fault,
                        });
                    }
                    None => texts.insert(code, cell.to_owned()),
                },
                Column::Unnamed if !cell.trim().is_empty() => {
                    return Err(TableProblem::NoHeading(cell.to_owned()));
                }
                Column::Unnamed | Column::Ignored => {}
            }
        }
        Ok(texts)
    }

    fn fault_of_cell(&self, cell: &str, old: Option<&String>) -> Option<CellFault> {
        let has_lost = |old: &String| {
            let pairs = || {
                nfc(old)
                    .chars()
                    .zip(cell.chars())
                    .collect::<Vec<_>>()
                    .into_iter()
            };
            old != cell
                && nfc(old).chars().count() == cell.chars().count()
                && pairs().any(|(was, is)| !was.is_ascii() && is == '?')
                && pairs().all(|(was, is)| was == is || !was.is_ascii())
        };
        match cell {
            "" => Some(CellFault::Empty),
            _ if old.is_some_and(|old| old == cell) => None,
            _ if cell.trim().is_empty() => Some(CellFault::Empty),
            _ if cell.contains(['\n', '\t']) => Some(CellFault::Control),
            _ if SPREADSHEET_ERRORS
                .iter()
                .any(|error| cell.starts_with(error)) =>
            {
                Some(CellFault::Formula)
            }
            _ if old.is_some_and(has_lost) => Some(CellFault::LostLetters),
            _ => pieces(cell).find_map(|piece| match piece {
                Piece::Text(text) => text.starts_with("${").then_some(CellFault::Unclosed),
                Piece::Name(name) => self
                    .is_free(Section::Texts, name)
                    .then(|| CellFault::UnknownName(name.to_owned())),
            }),
        }
    }
}
