//! Reading a log or a report back. The unit tests of the station include this file too.

use std::path::Path;

/// The cells below a header, whichever delimiter the file has.
pub fn column(file: &Path, name: &str) -> Vec<String> {
    let text = std::fs::read_to_string(file).unwrap();
    let delimiter = text.bytes().find(|byte| b",;\t".contains(byte)).unwrap();
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let header = reader.headers().unwrap();
    let place = header.iter().position(|own| own == name).unwrap();
    let rows = reader.records();
    rows.map(|row| row.unwrap()[place].to_owned()).collect()
}

/// `SN-1 pass`, for each row of a log whose variable is `unit`.
pub fn results(log: &Path) -> Vec<String> {
    let pairs = column(log, "unit").into_iter().zip(column(log, "result"));
    pairs
        .map(|(unit, result)| format!("{unit} {result}"))
        .collect()
}
