//! What is wrong with the values of a whole command.

use super::Mistake;
use crate::protocol::{Command, Device, Glyph, PREFIX, Value, WireForm};

const MAX_ROW: u8 = 31;

pub(super) fn are_valid(command: &Command, bytes: &[u8], device: &Device) -> bool {
    invalid_value(command, bytes, device).is_none()
}

pub(super) fn mistake(command: &Command, bytes: &[u8], device: &Device) -> Option<Mistake> {
    match (command, invalid_value(command, bytes, device)?) {
        // lcd4linux switches eight outputs off on any model, which does no harm.
        (Command::GpoOff(2..=8), _) => None,
        (Command::BacklightOn { minutes }, _) if is_not_a_number(*minutes as u8) => {
            Some(Mistake::MinutesLeftOut)
        }
        (_, mistake) => Some(mistake),
    }
}

fn is_not_a_number(byte: u8) -> bool {
    byte == PREFIX || byte.is_ascii_alphabetic()
}

/// The decoder is as forgiving as the display, so a value that it had to fix shows only in the bytes.
fn invalid_value(command: &Command, bytes: &[u8], device: &Device) -> Option<Mistake> {
    if bytes.len() <= 2 || matches!(command, Command::OneWire { .. }) {
        return None;
    }
    let mut described = command.clone();
    let spec = described.spec(device);
    let title = spec.title;
    let parameters = &bytes[1 + spec.opcode.len()..];
    // Only a command's last field may take more than one byte.
    let mut fields = spec.fields.iter().zip(parameters);
    let (field, &byte) = fields.find(|(field, byte)| match &field.value {
        Value::Glyph(_) => rows(parameters).iter().any(|&row| row > MAX_ROW),
        Value::Choice {
            codes: Some(codes), ..
        } => !codes.contains(byte),
        Value::Locks(_)
        | Value::Number {
            wire: WireForm::Address | WireForm::Divisor,
            ..
        } => command.encode(device).is_err(),
        value => !value.is_in_range(),
    })?;
    Some(match (&field.value, byte) {
        (Value::Glyph(_), _) if rows(parameters).contains(&PREFIX) => {
            Mistake::ParameterLeftOut { title }
        }
        (Value::Glyph(_), _) => Mistake::GlyphRows,
        (_, PREFIX) => Mistake::ParameterLeftOut { title },
        (
            Value::Number {
                wire: WireForm::Byte,
                ..
            }
            | Value::Choice { .. },
            b'0'..=b'9',
        ) => Mistake::ParameterAsDigits { title },
        (
            Value::Number {
                wire: WireForm::Byte,
                ..
            },
            0,
        ) => Mistake::CountedFromZero { title },
        _ => Mistake::OutOfRange {
            title,
            field: field.label,
        },
    })
}

fn rows(parameters: &[u8]) -> &[u8] {
    &parameters[parameters.len() - Glyph::HEIGHT..]
}
