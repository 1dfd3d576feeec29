//! The HTML. maud escapes every value, so a cell stays text.

use std::collections::BTreeSet;
use std::path::Path;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::causes::causes;
use super::units::{Batch, Unit};
use crate::base::output::seal;
use crate::base::{count, disk};
use crate::station::Outcome;
use crate::station::log_file::{LogError, LogFault, MAX_LOG_BYTES};
use crate::station::number::unit_key;
use crate::station::row::COLUMNS;

const MAX_LISTED: usize = 20;

/// Only reads the log, so a station may hold it. `number` names the variable that identifies a unit.
pub fn summary_page(
    log: &Path,
    number: Option<&str>,
    unit: Option<&str>,
) -> Result<String, LogError> {
    let page = || {
        if !log.exists() {
            return Err(LogFault::Missing);
        }
        let bytes = disk::read(log, MAX_LOG_BYTES).map_err(LogFault::Unreadable)?;
        let batch = Batch::read(
            &disk::decode(&bytes).map_err(|_| LogFault::NotUtf8)?,
            number,
        )?;
        let (name, units) = (
            log.file_name().unwrap_or_default().to_string_lossy(),
            batch.units(),
        );
        let Some(wanted) = unit else {
            return Ok(document(
                &format!("Batch report: {name}"),
                whole_batch(&batch, &units),
            ));
        };
        let key = unit_key(wanted);
        let unit = units
            .iter()
            .find(|unit| !unit.number.is_empty() && unit_key(unit.number) == key);
        let unit = unit.ok_or_else(|| LogFault::NoUnit(wanted.to_owned()))?;
        Ok(document(
            &format!("Unit {} in {name}", unit.number),
            record(&batch, unit),
        ))
    };
    page().map_err(|cause| LogError {
        path: log.to_owned(),
        cause,
    })
}

fn document(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE) "\n"
        html lang="en" {
            head {
                meta charset="utf-8";
                title { (title) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body { h1 { (title) } (body) }
        }
        "\n"
    };
    seal(&page.0, "<!--")
}

/// Rounded down, so that 100.0 means all.
fn percent(part: usize, whole: usize) -> String {
    let tenths = 1000 * part / whole;
    format!("{}.{} %", tenths / 10, tenths % 10)
}

fn whole_batch(batch: &Batch, units: &[Unit]) -> Markup {
    let (Some(first), Some(last)) = (batch.attempts.first(), batch.attempts.last()) else {
        return html! { p { "The log has no units yet." } };
    };
    let passed = units
        .iter()
        .filter(|unit| unit.last.outcome == Outcome::Pass)
        .count();
    let all_of = |column| {
        let values = BTreeSet::from_iter(
            batch
                .attempts
                .iter()
                .map(|attempt| attempt.cell(column))
                .filter(|cell| !cell.is_empty()),
        );
        let more = (values.len() > MAX_LISTED).then_some("and more");
        Vec::from_iter(values.into_iter().take(MAX_LISTED).chain(more)).join(", ")
    };
    let causes = causes(units);
    html! {
        p.verdict { "Yield: " (percent(passed, units.len())) ". " (passed) " of " (count(units.len(), "unit")) " passed." }
        p {
            "A unit's last attempt decides its result. The log has " (count(batch.attempts.len(), "attempt")) ". "
            @match batch.number {
                Some(variable) => { "A unit's number is the variable “" (batch.variables[variable]) "”." }
                None => "Units have no numbers, so each attempt counts as a unit.",
            }
        }
        table.facts {
            tr { th { "Time" } td { (first.short_time()) " to " (last.short_time()) } }
            @for (label, column) in [("Model", "model"), ("Script", "script"), ("Script's hash", "script_hash"), ("Operator", "operator")] {
                @let values = all_of(column);
                @if !values.is_empty() { tr { th { (label) } td { (values) } } }
            }
        }
        h2 { "Failures by cause" }
        @if causes.is_empty() {
            p { "None." }
        } @else {
            table {
                thead { tr { th { "Attempts" } th { "Units still failing" } th { "Cause" } } }
                @for cause in &causes { tr { td { (cause.attempts) } td { (cause.units) } td { (cause.words) } } "\n" }
            }
        }
        h2 { "Units" }
        table.units {
            thead { tr { th { "Unit" } th { "Result" } th { "Attempts" } th { "Time" } th { "Message and warnings" } } }
            @for (place, Unit { number, earlier, last }) in (1..).zip(units) {
                tr {
                    td { @if number.is_empty() { "(" (place) ")" } @else { (number) } }
                    td class=(last.outcome.word()) { (last.outcome.word()) }
                    td { (earlier.len() + 1) }
                    td { (last.short_time()) }
                    td { ([last.cell("message"), last.cell("warnings")].join(" ").trim()) }
                }
                "\n"
            }
        }
    }
}

fn record(batch: &Batch, unit: &Unit) -> Markup {
    let result = unit.last.outcome.word();
    let names = || {
        COLUMNS
            .into_iter()
            .chain(batch.variables.iter().map(String::as_str))
    };
    html! {
        p.verdict { "Result: " span class=(result) { (result) } }
        @for (place, attempt) in (1..).zip(unit.attempts()) {
            h2 { "Attempt " (place) " of " (unit.earlier.len() + 1) }
            table.facts {
                @for (name, cell) in names().zip(&attempt.cells).filter(|(_, cell)| !cell.is_empty()) { tr { th { (name) } td { (cell) } } "\n" }
            }
        }
    }
}
