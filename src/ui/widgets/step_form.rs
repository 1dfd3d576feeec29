//! The form of any step, made from its description.

use eframe::egui::{TextEdit, TextStyle, Ui, Widget};

use super::buttons::segmented;
use super::form::{bytes, control, rows, screen};
use super::inks::Inks;
use super::layout::{hint, row};
use super::meaning::understood;
use super::number::NumberField;
use super::popups::dropdown_list;
use super::text::display_field;
use crate::protocol::{Command, Device, Field, Value};
use crate::script::{Described, Expected, Kind, QuotedNumber, StepValue, queries};

/// A row for each value of any step.
pub fn show(ui: &mut Ui, kind: &mut Kind, device: &Device, inks: Inks) {
    let mut numbers = kind.quoted_numbers().to_vec();
    match kind.describe() {
        Described::Command(command) => {
            command_rows(ui, command, &mut numbers, device, inks);
            *kind = Kind::with_quoted_numbers(command.clone(), numbers);
        }
        Described::Step(description) => {
            for field in description.fields {
                step_field(ui, field.label, field.value, device, inks);
            }
        }
    }
}

/// Each number can give way to a variable, unless the command must be confirmed.
fn command_rows(
    ui: &mut Ui,
    command: &mut Command,
    numbers: &mut Vec<QuotedNumber>,
    device: &Device,
    inks: Inks,
) {
    let spec = command.spec(device);
    for (place, Field { label, value }) in spec.fields.into_iter().enumerate() {
        let quoted = numbers.iter().position(|number| number.place == place);
        let is_number = matches!(value, Value::Number { .. } | Value::Listed { .. });
        row(ui, label, |ui| {
            if let Some(at) = quoted {
                display_field(ui, &mut numbers[at].text, 88.0, |field| field)
                    .accessible_name(label);
            } else {
                control(ui, label, value, device, inks, f32::INFINITY);
            }
            if quoted.is_none() && (!is_number || spec.hazard.is_some()) {
                return;
            }
            let mut is_variable = quoted.is_some();
            let switch = ui
                .checkbox(&mut is_variable, "Variable")
                .accessible_name(format!("{label} from a variable"));
            if switch.changed() {
                numbers.retain(|number| number.place != place);
                if is_variable {
                    let text = "${n}".to_owned();
                    numbers.push(QuotedNumber { place, text });
                }
            }
        });
    }
}

fn step_field(ui: &mut Ui, label: &str, value: StepValue, device: &Device, inks: Inks) {
    match value {
        StepValue::Milliseconds(ms) => {
            drag_row(ui, label, NumberField::new(ms).speed(10).suffix(" ms"))
        }
        StepValue::Times(times) => drag_row(ui, label, NumberField::new(times).speed(0.2)),
        StepValue::Switch(on) => {
            row(ui, label, |ui| ui.checkbox(on, "").accessible_name(label));
        }
        StepValue::Whole(number) => drag_row(ui, label, NumberField::new(number).speed(0.2)),
        StepValue::Text(text)
        | StepValue::Remark(text)
        | StepValue::Screen(text)
        | StepValue::Variable(text) => text_row(ui, label, text),
        StepValue::Notation(written) => notation(ui, label, written, device),
        StepValue::Rows(rows) => row(ui, label, |ui| screen(ui, rows, device)),
        StepValue::Key(key) => {
            let mut typed = key.clone().unwrap_or_default();
            text_row(ui, label, &mut typed);
            if typed != key.as_deref().unwrap_or_default() {
                *key = (!typed.is_empty()).then_some(typed);
            }
        }
        StepValue::Query(query) => {
            row(ui, label, |ui| choose_query(ui, label, query, device));
            rows(ui, query, device, inks);
        }
        StepValue::Reply(expected) => reply(ui, label, expected),
    }
}

fn drag_row(ui: &mut Ui, label: &str, value: impl Widget) {
    row(ui, label, |ui| ui.add(value).accessible_name(label));
}

fn text_row(ui: &mut Ui, label: &str, text: &mut String) {
    row(ui, label, |ui| {
        display_field(ui, text, f32::INFINITY, |field| field).accessible_name(label)
    });
}

fn notation(ui: &mut Ui, name: &str, written: &mut String, device: &Device) {
    let editor = TextEdit::multiline(written)
        .font(TextStyle::Monospace)
        .desired_rows(2)
        .desired_width(f32::INFINITY);
    ui.add(editor).accessible_name(name);
    // The check says what can't be read.
    if let Ok(meaning) = understood(written, device, &[]) {
        hint(ui, meaning);
    }
}

fn choose_query(ui: &mut Ui, name: &str, query: &mut Command, device: &Device) {
    let title = |command: &Command| command.clone().spec(device).title;
    let options = queries(device).map(|offered| (offered.clone(), title(&offered)));
    if let Some(chosen) = dropdown_list(ui, name, title(query), 180.0, options) {
        *query = chosen;
    }
}

fn reply(ui: &mut Ui, label: &str, expected: &mut Expected) {
    let is_bytes = matches!(expected, Expected::Bytes(_));
    let ways = [(false, "As printed"), (true, "As bytes")];
    match row(ui, "Compare", |ui| {
        segmented(ui, "Compare", Some(is_bytes), &ways)
    }) {
        Some(true) if !is_bytes => *expected = Expected::Bytes(Vec::new()),
        Some(false) if is_bytes => *expected = Expected::Printed(String::new()),
        _ => {}
    }
    match expected {
        Expected::Printed(printed) => text_row(ui, label, printed),
        Expected::Bytes(wanted) => row(ui, label, |ui| bytes(ui, label, wanted, f32::INFINITY)),
    }
}
