//! The form of any command, made from its description.

use std::ops::RangeInclusive;

use eframe::egui::{Response, TextStyle, Ui, vec2};

use super::row_editor::MAX_ROWS;
use super::{Inks, NumberField, canvas, display_field, dropdown_list, field, row, segmented};
use crate::layout::Drawing;
use crate::notation::{parse_bytes, write_hex};
use crate::protocol::{Command, Device, Field, Lock, Locks, SerialNumber, Value, WireForm};

/// A row for each value.
pub(super) fn rows(ui: &mut Ui, command: &mut Command, device: &Device, inks: Inks) {
    for Field { label, value } in command.spec(device).fields {
        row(ui, label, |ui| {
            control(ui, label, value, device, inks, f32::INFINITY)
        });
    }
}

/// All values on one line, for a panel.
pub(super) fn inline(ui: &mut Ui, command: &mut Command, device: &Device, inks: Inks) {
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

pub fn number(ui: &mut Ui, name: &str, value: &mut u32, range: RangeInclusive<u32>) -> Response {
    let speed = f64::from(range.end().saturating_sub(*range.start()));
    // A count with no upper limit is seldom large.
    let speed = if *range.end() == u32::MAX {
        0.2
    } else {
        speed.clamp(20.0, 2000.0) / 200.0
    };
    ui.add(NumberField::new(value).range(range).speed(speed))
        .accessible_name(name)
}

/// A field for bytes in any notation. The typed text is kept as it is, and the bytes change only when it parses.
pub(super) fn bytes(ui: &mut Ui, name: &str, bytes: &mut Vec<u8>, width: f32) {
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
pub(super) fn screen(ui: &mut Ui, rows: &mut Vec<String>, device: &Device) {
    ui.vertical(|ui| {
        for index in 0..rows.len().max(device.rows as usize).min(MAX_ROWS) {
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

pub(super) fn control(
    ui: &mut Ui,
    name: &str,
    value: Value,
    device: &Device,
    inks: Inks,
    width: f32,
) {
    match value {
        Value::Number {
            value,
            wire: WireForm::Address,
            ..
        } => address(ui, name, value),
        Value::Number { value, range, .. } => {
            number(ui, name, value, range);
        }
        Value::Listed { value, options } => {
            let options = options
                .iter()
                .map(|&(option, _)| (option, option.to_string()));
            *value = dropdown_list(ui, name, &value.to_string(), 88.0, options).unwrap_or(*value);
        }
        Value::Choice { value, .. } => {
            let [first, second] = value.names();
            let options = [(false, first), (true, second)];
            if let Some(is_second) = segmented(ui, name, Some(value.is_second()), &options) {
                value.choose(is_second);
            }
        }
        Value::Glyph(glyph) => {
            let drawing = Drawing::from(*glyph);
            if let Some(change) = canvas::show(ui, name, &drawing, inks, vec2(120.0, 120.0)) {
                *glyph = change.drawing.cells()[0];
            }
        }
        Value::Locks(locks) => lock_ticks(ui, locks, device),
        Value::Text(value) | Value::Padded { value, .. } => {
            display_field(ui, value, width, |field| field).accessible_name(name);
        }
        Value::Rows(rows) => screen(ui, rows, device),
        Value::Serial(number) => serial_number(ui, name, number, width),
        Value::Bytes(value) => bytes(ui, name, value, width),
    }
}

/// Accepts any byte, so that the check can explain why an odd or reserved address is not valid.
fn address(ui: &mut Ui, name: &str, value: &mut u32) {
    let field = NumberField::new(value)
        .range(0..=0xFF)
        .speed(0.5)
        .hexadecimal();
    if ui.add(field).accessible_name(name).dragged() {
        // Only even addresses can be written to.
        *value &= !1;
    }
}

/// A lock that the model lacks is shown only if it is set, so that it can be cleared.
fn lock_ticks(ui: &mut Ui, locks: &mut Locks, device: &Device) {
    for lock in Lock::ALL {
        let mut is_on = locks.has(lock);
        if lock == Lock::Speed && !device.model.speed_lock && !is_on {
            continue;
        }
        let tick = ui.checkbox(&mut is_on, format!("{lock:?}"));
        if tick.on_hover_text(lock.effect()).changed() {
            locks.set(lock, is_on);
        }
    }
}

fn serial_number(ui: &mut Ui, name: &str, number: &mut SerialNumber, width: f32) {
    let mut text = number.to_string();
    let field = display_field(ui, &mut text, width, |field| field);
    if field.accessible_name(name).changed() {
        *number = match text.parse::<u32>() {
            Ok(plain) if plain.to_string() == text => SerialNumber::Number(plain),
            _ => SerialNumber::Quoted(text),
        };
    }
}
