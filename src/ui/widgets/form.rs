//! The form of any step or command, made from its description.

use eframe::egui::{DragValue, TextEdit, TextStyle, Ui, vec2};

use super::buttons::{dropdown, list_item, segmented};
use super::canvas;
use super::inks::Inks;
use super::layout::{hint, row};
use super::meaning::understood;
use super::text::{display_field, field};
use crate::app::Drawing;
use crate::notation::{parse_bytes, write_hex};
use crate::protocol::{Command, Device, Field, Lock, SerialNumber, Value, WireForm};
use crate::script::{self, Described, Expected, Kind, QuotedNumber, queries};

/// A row for each value of any step.
pub fn step(ui: &mut Ui, kind: &mut Kind, device: &Device, inks: Inks) {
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
            let switch = ui
                .checkbox(&mut quoted.is_some(), "Variable")
                .accessible_name(format!("{label} from a variable"));
            match quoted {
                _ if !switch.changed() => {}
                Some(at) => drop(numbers.remove(at)),
                None => numbers.push(QuotedNumber {
                    place,
                    text: "${n}".to_owned(),
                }),
            }
        });
    }
}

fn step_field(ui: &mut Ui, label: &str, value: script::Value, device: &Device, inks: Inks) {
    use script::Value;
    match value {
        Value::Milliseconds(ms) => drag_row(ui, label, DragValue::new(ms).speed(10).suffix(" ms")),
        Value::Times(times) => drag_row(ui, label, DragValue::new(times).speed(0.2)),
        Value::Switch(on) => {
            row(ui, label, |ui| ui.checkbox(on, "").accessible_name(label));
        }
        Value::Whole(number) => drag_row(ui, label, DragValue::new(number).speed(0.2)),
        Value::Text(text) | Value::Remark(text) | Value::Screen(text) | Value::Variable(text) => {
            text_row(ui, label, text)
        }
        Value::Notation(written) => notation(ui, label, written, device),
        Value::Rows(rows) => row(ui, label, |ui| screen(ui, rows, device)),
        Value::Key(key) => {
            let mut typed = key.clone().unwrap_or_default();
            text_row(ui, label, &mut typed);
            if typed != key.as_deref().unwrap_or_default() {
                *key = (!typed.is_empty()).then_some(typed);
            }
        }
        Value::Query(query) => {
            row(ui, label, |ui| choose_query(ui, label, query, device));
            rows(ui, query, device, inks);
        }
        Value::Reply(expected) => reply(ui, label, expected),
    }
}

fn drag_row(ui: &mut Ui, label: &str, value: DragValue) {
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
    dropdown(ui, name, title(query), 180.0, |ui| {
        ui.set_width(180.0);
        for offered in queries(device) {
            if list_item(ui, title(&offered) == title(query), title(&offered), "").clicked() {
                *query = offered;
                ui.close();
            }
        }
    });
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

/// A row for each value.
pub fn rows(ui: &mut Ui, command: &mut Command, device: &Device, inks: Inks) {
    for Field { label, value } in command.spec(device).fields {
        row(ui, label, |ui| {
            control(ui, label, value, device, inks, f32::INFINITY)
        });
    }
}

/// All values on one line, for a panel.
pub fn inline(ui: &mut Ui, command: &mut Command, device: &Device, inks: Inks) {
    let spec = command.spec(device);
    let several = spec.fields.len() > 1;
    for Field { label, value } in spec.fields {
        // A label stays on the line of its control.
        if several && ui.available_size_before_wrap().x < 150.0 {
            ui.end_row();
        }
        if several {
            ui.weak(label);
        }
        control(
            ui,
            &format!("{} {}", spec.title, label.to_lowercase()),
            value,
            device,
            inks,
            136.0,
        );
    }
}

pub fn number(
    ui: &mut Ui,
    name: &str,
    value: &mut u32,
    range: std::ops::RangeInclusive<u32>,
) -> eframe::egui::Response {
    let speed = f64::from(range.end().saturating_sub(*range.start())).clamp(20.0, 2000.0) / 200.0;
    // A value that a file holds stays, even out of range, until it is edited.
    ui.add(
        DragValue::new(value)
            .range(range)
            .speed(speed)
            .clamp_existing_to_range(false),
    )
    .accessible_name(name)
}

/// Bytes in any notation. What is being typed is kept as it is, until it reads as bytes.
pub fn bytes(ui: &mut Ui, name: &str, bytes: &mut Vec<u8>, width: f32) {
    let id = ui.make_persistent_id(name);
    let typed = if ui.memory(|memory| memory.has_focus(id)) {
        ui.data(|data| data.get_temp::<String>(id))
    } else {
        None
    };
    let mut text = typed.unwrap_or_else(|| write_hex(std::iter::once(&bytes[..])));
    let colour = parse_bytes(&text)
        .is_err()
        .then(|| ui.visuals().error_fg_color);
    let response = ui
        .add(
            field(&mut text, width)
                .id(id)
                .font(TextStyle::Monospace)
                .text_color_opt(colour),
        )
        .accessible_name(name);
    match parse_bytes(&text) {
        Ok(parsed) => *bytes = parsed,
        Err(error) => response.show_tooltip_text(error.to_string()),
    }
    ui.data_mut(|data| data.insert_temp(id, text));
}

/// A field for each row of the display. Rows past the last are shown too, so that they can be emptied.
pub fn screen(ui: &mut Ui, rows: &mut Vec<String>, device: &Device) {
    ui.vertical(|ui| {
        for index in 0..rows.len().max(device.rows as usize).min(16) {
            let mut text = rows.get(index).cloned().unwrap_or_default();
            if display_field(ui, &mut text, f32::INFINITY, |field| field)
                .accessible_name(format!("Row {}", index + 1))
                .changed()
            {
                rows.resize(rows.len().max(index + 1), String::new());
                rows[index] = text;
                while rows.pop_if(|row| row.is_empty()).is_some() {}
            }
        }
    });
}

fn control(ui: &mut Ui, name: &str, value: Value, device: &Device, inks: Inks, width: f32) {
    match value {
        Value::Number {
            value,
            wire: WireForm::Address,
            range,
        } => {
            let field = DragValue::new(value)
                .range(range)
                .speed(0.5)
                .hexadecimal(2, false, true)
                .prefix("0x")
                .clamp_existing_to_range(false);
            let before = ui.add(field).accessible_name(name);
            if before.dragged() {
                *value &= !1;
            }
        }
        Value::Number { value, range, .. } => {
            number(ui, name, value, range);
        }
        Value::Listed { value, options } => dropdown(ui, name, &value.to_string(), 88.0, |ui| {
            ui.set_width(96.0);
            for (option, _) in options {
                if list_item(ui, option == *value, &option.to_string(), "").clicked() {
                    *value = option;
                    ui.close();
                }
            }
        }),
        Value::Choice { value, .. } => {
            let [first, second] = value.names();
            if let Some(second) = segmented(
                ui,
                name,
                Some(value.is_second()),
                &[(false, first), (true, second)],
            ) {
                value.choose(second);
            }
        }
        Value::Glyph(glyph) => {
            if let Some(painted) =
                canvas::show(ui, name, &Drawing::single(*glyph), inks, vec2(120.0, 120.0))
            {
                *glyph = painted.drawing.cells()[0];
            }
        }
        Value::Locks(locks) => {
            for lock in Lock::ALL {
                let mut is_on = locks.has(lock);
                if (is_on || lock != Lock::Speed || device.model.speed_lock)
                    && ui
                        .checkbox(&mut is_on, format!("{lock:?}"))
                        .on_hover_text(lock.effect())
                        .changed()
                {
                    locks.set(lock, is_on);
                }
            }
        }
        Value::Text(value) | Value::Padded { value, .. } => {
            drop(display_field(ui, value, width, |field| field).accessible_name(name))
        }
        Value::Rows(rows) => screen(ui, rows, device),
        Value::Serial(number) => {
            let mut text = number.to_string();
            if display_field(ui, &mut text, width, |field| field)
                .accessible_name(name)
                .changed()
            {
                let plain = text
                    .parse()
                    .ok()
                    .filter(|plain: &u32| plain.to_string() == text);
                *number = plain.map_or(SerialNumber::Quoted(text), SerialNumber::Number);
            }
        }
        Value::Bytes(value) => bytes(ui, name, value, width),
    }
}
