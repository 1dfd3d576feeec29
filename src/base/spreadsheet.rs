//! CSV as spreadsheets save it.

/// In rising order of likelihood.
pub const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

/// The length of a first line such as `sep=;`, which people add so that Excel finds the columns.
pub fn hint_length(text: &str) -> usize {
    let hint = text.trim_start_matches(['\u{FEFF}', '"']);
    if !hint
        .get(..4)
        .is_some_and(|start| start.eq_ignore_ascii_case("sep="))
    {
        return 0;
    }
    text.find(['\r', '\n']).unwrap_or(text.len())
}

pub fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .flexible(true)
        .from_reader(&text.as_bytes()[hint_length(text)..])
}
