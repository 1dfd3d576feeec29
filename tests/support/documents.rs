//! Reading the project's own files.

use std::fs;
use std::path::{Path, PathBuf};

use super::project_file;

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

pub fn page(name: &str) -> String {
    fs::read_to_string(project_file(name)).unwrap()
}

/// A page's blocks of code in one language.
pub fn code_blocks(page: &str, language: &str) -> Vec<String> {
    page.split(&format!("```{language}\n"))
        .skip(1)
        .map(|block| block.split("```").next().unwrap().to_owned())
        .collect()
}

/// The pieces of code in the rows of the table that follows a heading.
pub fn table(page: &str, heading: &str) -> Vec<Vec<String>> {
    let rows = page
        .split_once(heading)
        .unwrap()
        .1
        .lines()
        .skip_while(|line| !line.starts_with('|'))
        .take_while(|line| line.starts_with('|'));
    rows.skip(2)
        .map(|row| {
            row.split('`')
                .skip(1)
                .step_by(2)
                .map(str::to_owned)
                .collect()
        })
        .collect()
}
