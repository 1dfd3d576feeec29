//! The form of any step, made from its description.

use eframe::egui::{TextEdit, TextStyle, Ui};

use super::form::{bytes, control, number, rows, screen};
use super::{Inks, NumberField, display_field, dropdown_list, hint, row, segmented, understood};
use crate::layout::TimeFormat;
use crate::layout::{Align, Bound, MenuKey, PropertyValue};
use crate::protocol::{Command, Device, Expected, Field, Value};
use crate::script::{Described, QuotedNumber, StepKind, queries};

/// A row for each value of any step.
pub fn show(ui: &mut Ui, kind: &mut StepKind, device: &Device, inks: Inks) {
    let mut numbers = kind.quoted_numbers().to_vec();
    match kind.describe() {
        Described::Command(command) => {
            command_rows(ui, command, &mut numbers, device, inks);
            *kind = StepKind::with_quoted_numbers(command.clone(), numbers);
        }
        Described::Step(description) => {
            for field in description.fields {
                property_rows(ui, field.label, field.value, device, inks);
            }
        }
    }
}

/// Each number can be replaced by a variable, unless the command must be confirmed.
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

fn property_rows(ui: &mut Ui, label: &str, value: PropertyValue, device: &Device, inks: Inks) {
    match value {
        PropertyValue::Notation(written) => notation(ui, label, written, device),
        PropertyValue::Rows(rows) => row(ui, label, |ui| screen(ui, rows, device)),
        PropertyValue::Query(query) => {
            row(ui, label, |ui| choose_query(ui, label, query, device));
            rows(ui, query, device, inks);
        }
        PropertyValue::Reply(expected) => reply(ui, label, expected),
        // A switch shows its own label.
        PropertyValue::Switch(_) => row(ui, "", |ui| property_control(ui, label, value)),
        _ => row(ui, label, |ui| property_control(ui, label, value)),
    }
}

/// The control for a value of a step or a field, where one control is enough.
pub fn property_control(ui: &mut Ui, label: &str, value: PropertyValue) {
    use PropertyValue as V;
    match value {
        V::Milliseconds(ms) => drop(
            ui.add(NumberField::new(ms).speed(10).suffix(" ms"))
                .accessible_name(label),
        ),
        V::Integer(value) => drop(
            ui.add(NumberField::new(value).speed(0.2))
                .accessible_name(label),
        ),
        V::Number(value, range) => drop(number(ui, label, value, range)),
        V::Optional(value, range, usual) => {
            let mut is_on = value.is_some();
            ui.checkbox(&mut is_on, label);
            let mut shown = value.unwrap_or(usual);
            ui.add_enabled_ui(is_on, |ui| {
                number(ui, &format!("{label} value"), &mut shown, range)
            });
            *value = is_on.then_some(shown);
        }
        V::OneOf(value, options) => {
            let options: Vec<_> = options
                .iter()
                .map(|&option| (option, option.to_string()))
                .collect();
            *value = segmented(ui, label, Some(*value), &options).unwrap_or(*value);
        }
        V::Bound(bound) => {
            let mut shown = bound.value();
            let field = NumberField::new(&mut shown).max_decimals(Bound::DECIMALS as usize);
            if ui.add(field).accessible_name(label).changed() {
                *bound = Bound::new(shown).unwrap_or(*bound);
            }
        }
        V::OptionalBound(bound) => {
            let (mut is_on, mut shown) = (bound.is_some(), bound.unwrap_or(0.into()));
            ui.checkbox(&mut is_on, label);
            ui.add_enabled_ui(is_on, |ui| {
                property_control(ui, &format!("{label} value"), V::Bound(&mut shown))
            });
            *bound = is_on.then_some(shown);
        }
        V::Format(format) => {
            let options = TimeFormat::ALL.map(|option| (option, <&str>::from(option)));
            *format = segmented(ui, label, Some(*format), &options).unwrap_or(*format);
        }
        V::OptionalFormat(format) => {
            let name = |format: Option<TimeFormat>| format.map_or("None", <&str>::from);
            let options = [None]
                .into_iter()
                .chain(TimeFormat::ALL.map(Some))
                .map(|option| (option, name(option)));
            *format = dropdown_list(ui, label, name(*format), 110.0, options).unwrap_or(*format);
        }
        V::Align(align) => {
            let options = Align::ALL.map(|option| (option, option.name()));
            *align = segmented(ui, label, Some(*align), &options).unwrap_or(*align);
        }
        V::Switch(is_on) => drop(ui.checkbox(is_on, label)),
        V::MenuKeys(keys) => {
            let mut number = 0;
            keys.retain(|key| {
                number += 1;
                let button = ui
                    .button(key.name())
                    .accessible_name(format!("Remove key {number}"));
                !button.on_hover_text("Click to remove it.").clicked()
            });
            keys.extend(dropdown_list(
                ui,
                "Add a key",
                "Add",
                80.0,
                MenuKey::ALL.map(|key| (key, key.name())),
            ));
        }
        V::Text(text) | V::Remark(text) | V::Screen(text) | V::Field(text) | V::Variable(text) => {
            display_field(ui, text, f32::INFINITY, |field| field).accessible_name(label);
        }
        V::Key(key) => {
            let mut typed = key.clone().unwrap_or_default();
            property_control(ui, label, V::Text(&mut typed));
            if typed != key.as_deref().unwrap_or_default() {
                *key = (!typed.is_empty()).then_some(typed);
            }
        }
        // These take more room, so a form lays them out.
        V::Notation(_)
        | V::Rows(_)
        | V::Texts(..)
        | V::ShownVariable(_)
        | V::Query(_)
        | V::Reply(_) => {}
    }
}

fn notation(ui: &mut Ui, name: &str, written: &mut String, device: &Device) {
    let editor = TextEdit::multiline(written)
        .font(TextStyle::Monospace)
        .desired_rows(2)
        .desired_width(f32::INFINITY);
    ui.add(editor).accessible_name(name);
    // The check reports syntax errors.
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
        Expected::Printed(printed) => row(ui, label, |ui| {
            property_control(ui, label, PropertyValue::Text(printed))
        }),
        Expected::Bytes(wanted) => row(ui, label, |ui| bytes(ui, label, wanted, f32::INFINITY)),
    }
}
