//! `lcdtune texts`, and the sheet.

use std::fs;

use crate::support::documents::page;
use crate::support::{lcdtune, run, start};

#[test]
fn a_table_goes_to_a_translator_and_comes_back_into_the_script() {
    let (folder, script) = (tempfile::tempdir().unwrap(), page("scripts/roaster.ron"));
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    let write = |name, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    let texts = |arguments: &str| {
        start(
            lcdtune(format!("texts a.ron {arguments}").split(' ')).current_dir(&folder),
            b"",
        )
        .finish()
    };
    write("a.ron", script.as_bytes());
    texts("-o t.csv").ok();
    let table = read("t.csv");
    assert!(
        table.starts_with("\u{FEFF}name,en,fr,pl,room\n")
            && table.contains("\nsetup,Settings,Réglages,Ustawienia główne,18\n")
    );
    texts("-o t.csv").failed(1, "--force");

    texts("--import t.csv").ok();
    write("t.csv", table.replace("Réglages", "").as_bytes());
    texts("--import t.csv").failed(1, "t.csv: Row 5");
    write("t.csv", b"name,fr\nsetup,R\xE9gler\n");
    texts("--import t.csv").failed(1, "CSV UTF-8");
    assert_eq!(read("a.ron"), script);

    write(
        "t.csv",
        table
            .replace("Réglages", "Tous les réglages du four")
            .as_bytes(),
    );
    assert!(
        texts("--import t.csv")
            .ok()
            .messages
            .contains("widest in Français (fr)")
    );
    assert!(read("a.ron").contains("du four") && read("a.ron").contains("// Seconds"));
}

#[test]
fn a_sheet_has_a_column_for_each_language_and_a_row_for_each_screen() {
    let size = |languages: &str, screens: &str| {
        let script = format!(
            "(version: 3, model: \"LCD2041\", languages: {{{languages}}}, screens: {{{screens}}}, steps: [])"
        );
        let png = run("preview - --sheet -", script).ok().bytes;
        [16, 20].map(|at| u32::from_be_bytes(png[at..at + 4].try_into().unwrap()) / 100)
    };
    assert_eq!(size(r#""en": "E""#, r#""a": []"#), [5, 2]);
    assert_eq!(
        size(r#""en": "E", "de": "D""#, r#""a": [], "b": [], "c": []"#),
        [10, 6]
    );
}
