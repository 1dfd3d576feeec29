//! The CSV file of `run --report`: the station's rows, in the report's own columns.

use super::Row;
use super::row::spreadsheet_safe;
use crate::base::output::REPORT_COLUMNS;

/// These come after the variables, so that the variables keep their positions.
const LAST_COLUMNS: [&str; 4] = ["time", "id", "version", "warnings"];

/// All rows have the same variables.
pub fn report_csv(rows: &[Row]) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let variables = rows.iter().take(1).flat_map(|row| row.values.keys());
    let header = REPORT_COLUMNS
        .into_iter()
        .chain(variables.map(String::as_str))
        .chain(LAST_COLUMNS);
    writer.write_record(header.map(spreadsheet_safe))?;
    for row in rows {
        // A report has no column for inspections.
        let inspections = row.inspections.iter().map(ToString::to_string);
        let row = Row {
            message: row.remark(),
            answers: row.answers.iter().cloned().chain(inspections).collect(),
            ..row.clone()
        };
        let cells = (REPORT_COLUMNS.map(|name| row.cell(name)).into_iter())
            .chain(row.value_cells())
            .chain(LAST_COLUMNS.map(|name| row.cell(name)));
        writer.write_record(cells)?;
    }
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}
