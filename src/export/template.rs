//! Puts a listing into the text of `templates/`.
//!
//! Those files are whole programs, so that a linter can read them. They hold the usual baud rate, address and
//! start-up time, which are replaced, and two kinds of mark in comments: `lcdtune: steps` or `lcdtune: finally` on a
//! line that the listing replaces, and `lcdtune: only with …` above a paragraph that not every listing needs.

use super::language::Language;
use super::listing::CodeListing;

pub fn fill(template: &str, language: Language, listing: &CodeListing) -> String {
    let mut code = String::new();
    let mut lines = template.lines().peekable();
    while let Some(line) = lines.next() {
        let is_needed = match line.split_once("lcdtune: ").map(|(_, mark)| mark) {
            Some("only with baud changes") => listing.notes.changes_baud,
            Some("only with slow writes") => listing.notes.sends_slowly,
            Some("only with address changes") => listing.notes.changes_address,
            Some("only with Remember") => listing.notes.turns_remember_on,
            Some("only with questions") => listing.notes.asks_operator,
            Some("only with queries") => listing.notes.asks_display,
            Some("finally") => {
                language.add_body(&mut code, &listing.finally);
                continue;
            }
            Some("steps") => {
                language.add_body(&mut code, &listing.body);
                continue;
            }
            _ => {
                code.extend([line, "\n"]);
                continue;
            }
        };
        if !is_needed {
            let _end_of_paragraph = lines.find(|line| line.is_empty());
            let _second_blank_line = lines.next_if(|line| line.is_empty());
        }
    }
    code
}
