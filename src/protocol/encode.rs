//! Encodes commands as bytes, and validates their values.

use super::error::Allowed;
use super::spec::Spec;
use super::{
    CONTROL_CODES, Command, Device, EncodeError, Field, Lock, PREFIX, Value, ValueError, WireForm,
    onewire, values,
};

impl Command {
    pub fn encode(&self, device: &Device) -> Result<Vec<u8>, EncodeError> {
        let mut command = self.clone();
        let spec = command.spec(device);
        if let Some(refusal) = spec.refusal() {
            return Err(EncodeError::Lacking { refusal });
        }
        self.encode_values(&spec, device)
            .map_err(|problem| EncodeError::Value {
                title: spec.title,
                problem,
            })
    }

    fn encode_values(&self, spec: &Spec, device: &Device) -> Result<Vec<u8>, ValueError> {
        let mut bytes = match self {
            Self::Text(_) => Vec::new(),
            _ => [&[PREFIX], spec.opcode].concat(),
        };
        if let Self::OneWire {
            reset,
            check_crc,
            append_crc,
            send,
            receive,
        } = self
        {
            let flags = [*reset, *check_crc, *append_crc];
            bytes.extend(onewire::header(flags, send.len(), *receive)?);
        }
        for field in &spec.fields {
            encode_field(field, device, &mut bytes)?;
        }
        Ok(bytes)
    }
}

impl Device {
    /// Applies the size that a `DisplaySize` command sets. Returns whether it was applied.
    pub fn follow(&mut self, command: &Command) -> bool {
        match *command {
            Command::DisplaySize { columns, rows } if command.encode(self).is_ok() => {
                self.columns = columns;
                self.rows = rows;
                true
            }
            _ => false,
        }
    }
}

fn encode_field(field: &Field, device: &Device, bytes: &mut Vec<u8>) -> Result<(), ValueError> {
    let model = &device.model.name;
    let refuse = |allowed| ValueError::OutOfRange {
        label: field.label,
        value: field.value.to_string(),
        model,
        allowed,
    };
    match &field.value {
        Value::Number { range, wire, .. } if !field.value.is_in_range() => {
            return Err(refuse(match wire {
                WireForm::Address => Allowed::Addresses(range.clone()),
                _ => Allowed::Range(range.clone()),
            }));
        }
        Value::Number { value, wire, .. } => match wire {
            WireForm::Address if **value % 2 == 1 => return Err(refuse(Allowed::EvenAddress)),
            WireForm::Byte | WireForm::Address => bytes.push(**value as u8),
            WireForm::Divisor => bytes.extend(values::divisor(**value)?.to_le_bytes()),
            WireForm::Absent => {}
        },
        Value::Listed { value, options } => {
            let Some((_, code)) = options.iter().find(|(option, _)| option == &**value) else {
                let options = options.iter().map(|&(option, _)| option).collect();
                return Err(refuse(Allowed::List(options)));
            };
            bytes.push(*code);
        }
        Value::Choice { value, codes } => {
            bytes.extend(codes.map(|codes| codes[usize::from(value.is_second())]))
        }
        Value::Glyph(glyph) => bytes.extend(glyph.rows()),
        Value::Locks(locks) if locks.has(Lock::Speed) && !device.model.speed_lock => {
            return Err(ValueError::NoSpeedLock { model });
        }
        Value::Locks(locks) => bytes.push(locks.known_bits()),
        Value::Text(text) => bytes.extend(device.rom.encode(text)?),
        Value::Padded {
            value,
            length,
            exact,
        } => {
            let codes = device.rom.encode_data(value)?;
            if *exact && codes.len() != *length {
                return Err(ValueError::WrongLength {
                    label: field.label,
                    length: codes.len(),
                    needed: *length,
                });
            }
            bytes.extend(padded(codes, *length, field.label)?);
        }
        Value::Rows(rows) => {
            let codes = encode_rows(rows, device)?;
            bytes.extend(padded(codes, device.startup_length(), field.label)?);
        }
        Value::Serial(number) => bytes.extend(number.value()?.to_be_bytes()),
        Value::Bytes(data) => bytes.extend(data.iter()),
    }
    Ok(())
}

fn padded(mut codes: Vec<u8>, most: usize, label: &'static str) -> Result<Vec<u8>, ValueError> {
    let length = codes.len();
    if length > most {
        return Err(ValueError::TooLong {
            label,
            length,
            most,
        });
    }
    codes.resize(most, b' ');
    Ok(codes)
}

/// The code of every cell of a screen that shows these rows, padded with spaces.
fn encode_rows(rows: &[String], device: &Device) -> Result<Vec<u8>, ValueError> {
    let model = &device.model.name;
    let (width, height) = (device.columns as usize, device.rows as usize);
    if rows.len() > height {
        return Err(ValueError::TooManyRows {
            rows: rows.len(),
            model,
            most: height,
        });
    }
    let mut cells = vec![b' '; device.cells()];
    for ((text, cells), row) in rows.iter().zip(cells.chunks_mut(width)).zip(1..) {
        let codes = device.rom.encode(text)?;
        if codes.len() > width {
            return Err(ValueError::RowTooLong {
                row,
                cells: codes.len(),
                model,
                most: width,
            });
        }
        if codes.iter().any(|code| CONTROL_CODES.contains(code)) {
            return Err(ValueError::ControlInRow { row });
        }
        cells[..codes.len()].copy_from_slice(&codes);
    }
    Ok(cells)
}
