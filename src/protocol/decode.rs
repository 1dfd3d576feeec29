//! Bytes to commands, one byte at a time, as the display reads them.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::backpack::{Pins, Transfer};
use super::{
    Command, Device, Family, Glyph, Locks, Model, PREFIX, RawCommand, Rom, SerialNumber, Value,
    WireForm, onewire, values,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decoded {
    Text(u8),
    /// The values are as received, and may be out of range.
    Command(Command, Vec<u8>),
    Raw(&'static RawCommand, Vec<u8>),
    /// A prefix and an opcode that the model lacks.
    Unknown(Vec<u8>),
    /// Bytes on a backpack's pins, and what they hand to the controller.
    Pins(Option<Transfer>, Vec<u8>),
}

/// More bytes than any driver sends for one of the controller's.
const MAX_IDLE_BYTES: usize = 16;

/// The first bytes of one command, and its total length.
#[derive(Debug)]
struct Pattern {
    start: Vec<u8>,
    length: usize,
    known_as: KnownAs,
}

#[derive(Debug)]
enum KnownAs {
    /// A sample, whose values the bytes replace.
    Step(Command),
    Raw(&'static RawCommand),
    /// A command of family L, which the bridge reads to its end and ignores.
    Swallowed,
}

/// For each opcode, the patterns that start with it.
type Patterns = Arc<[Vec<Pattern>; 256]>;

#[derive(Clone, Debug)]
pub struct Decoder {
    device: Device,
    patterns: Patterns,
    pending: Vec<u8>,
    pins: Pins,
}

impl Decoder {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            patterns: patterns(&device),
            pending: Vec::new(),
            pins: Pins::default(),
        }
    }

    pub fn device(&self) -> &Device {
        &self.device
    }

    /// The ROM does not affect commands, so a pending command is kept.
    pub fn change_rom(&mut self, rom: Rom) {
        self.device.rom = rom;
    }

    /// The start of a command whose end has not come yet.
    pub fn pending(&self) -> &[u8] {
        &self.pending
    }

    pub fn pins(&self) -> &Pins {
        &self.pins
    }

    pub fn power_cycle(&mut self) {
        self.pending.clear();
        self.pins = Pins::default();
    }

    pub fn push(&mut self, byte: u8) -> Option<Decoded> {
        self.push_accepting(byte, |_| true)
    }

    /// Reads a byte like a display under the command lock, which accepts only the two lock commands.
    pub fn push_under_command_lock(&mut self, byte: u8) -> Option<Decoded> {
        self.push_accepting(
            byte,
            |known_as| matches!(known_as, KnownAs::Step(command) if command.is_lock()),
        )
    }

    fn push_accepting(&mut self, byte: u8, accepts: impl Fn(&KnownAs) -> bool) -> Option<Decoded> {
        match (self.pending.is_empty(), byte) {
            _ if self.device.is_on_backpack() => self.set_pins(byte),
            (true, PREFIX) => {
                self.pending.push(PREFIX);
                None
            }
            (true, _) => Some(Decoded::Text(byte)),
            (false, _) => self.continue_command(byte, accepts),
        }
    }

    fn set_pins(&mut self, byte: u8) -> Option<Decoded> {
        self.pending.push(byte);
        let was_lit = self.pins.is_lit();
        let transfer = self.pins.set(byte).and_then(|pulse| pulse.transfer);
        let is_due = transfer.is_some()
            || self.pins.is_lit() != was_lit
            || self.pending.len() == MAX_IDLE_BYTES;
        is_due.then(|| Decoded::Pins(transfer, std::mem::take(&mut self.pending)))
    }

    fn continue_command(
        &mut self,
        byte: u8,
        accepts: impl Fn(&KnownAs) -> bool,
    ) -> Option<Decoded> {
        self.pending.push(byte);
        let after_prefix = &self.pending[1..];
        let &opcode = after_prefix.first()?;
        let agrees = |pattern: &&Pattern| {
            pattern
                .start
                .iter()
                .zip(after_prefix)
                .all(|(ours, theirs)| ours == theirs)
        };
        let Some(pattern) = self.patterns[usize::from(opcode)]
            .iter()
            .filter(agrees)
            .find(|pattern| accepts(&pattern.known_as))
        else {
            // A prefix that breaks a long opcode starts the next command.
            let restart = byte == PREFIX && self.pending.len() > 2;
            let rest = self
                .pending
                .split_off(self.pending.len() - usize::from(restart));
            return Some(Decoded::Unknown(std::mem::replace(&mut self.pending, rest)));
        };
        let length = match pattern.start[..] {
            [0xC8, 0x01] => onewire::command_length(&self.pending),
            _ => pattern.length,
        };
        if self.pending.len() < length {
            return None;
        }
        let bytes = std::mem::take(&mut self.pending);
        let command = match &pattern.known_as {
            KnownAs::Step(sample) => fill(sample.clone(), &bytes, &self.device),
            KnownAs::Raw(command) => return Some(Decoded::Raw(command, bytes)),
            KnownAs::Swallowed => return Some(Decoded::Unknown(bytes)),
        };
        if self.device.follow(&command) {
            self.patterns = patterns(&self.device);
        }
        Some(Decoded::Command(command, bytes))
    }
}

/// How many bytes follow each opcode that the display knows. 1-Wire, whose length varies, counts with its shortest.
pub fn parameter_counts(device: &Device) -> BTreeMap<u8, usize> {
    let count = |patterns: &Vec<Pattern>| {
        Some((
            patterns.first()?.start[0],
            patterns.iter().map(|pattern| pattern.length - 2).min()?,
        ))
    };
    patterns(device).iter().filter_map(count).collect()
}

fn patterns(device: &Device) -> Patterns {
    static OF_FAMILY_L: LazyLock<BTreeMap<Vec<u8>, usize>> = LazyLock::new(|| {
        let models = Model::all()
            .iter()
            .filter(|model| model.family == Family::L);
        let patterns = models.flat_map(|model| own_patterns(&Device::new(model, Rom::default())));
        patterns
            .map(|pattern| (pattern.start, pattern.length))
            .collect()
    });
    let mut patterns = own_patterns(device);
    if device.model.is_plain_module() {
        patterns.extend(OF_FAMILY_L.iter().map(|(start, &length)| Pattern {
            start: start.clone(),
            length: if start[..] == [0x40] {
                2 + device.cells()
            } else {
                length
            },
            known_as: KnownAs::Swallowed,
        }));
    }
    let mut by_opcode: [Vec<Pattern>; 256] = std::array::from_fn(|_| Vec::new());
    for pattern in patterns {
        by_opcode[usize::from(pattern.start[0])].push(pattern);
    }
    Arc::new(by_opcode)
}

fn own_patterns(device: &Device) -> Vec<Pattern> {
    let mut patterns = Vec::new();
    for sample in Command::samples() {
        let mut command = sample.clone();
        let spec = command.spec(device);
        if spec.lacking.is_some() {
            continue;
        }
        let length = 1
            + spec.opcode.len()
            + spec
                .fields
                .iter()
                .map(|field| width(&field.value, device))
                .sum::<usize>();
        let starts = match spec.fields.first().map(|field| &field.value) {
            Some(Value::Text(_)) => Vec::new(),
            Some(Value::Choice {
                codes: Some(codes), ..
            }) if spec.opcode.is_empty() => codes.iter().map(|&code| vec![code]).collect(),
            _ => vec![spec.opcode.to_vec()],
        };
        patterns.extend(starts.into_iter().map(|start| Pattern {
            start,
            length,
            known_as: KnownAs::Step(sample.clone()),
        }));
    }
    // These come last, because one model may have a step for a command that is raw in the rest of its family.
    patterns.extend(
        device
            .model
            .traits()
            .raw_commands
            .iter()
            .map(|command| Pattern {
                start: command.opcode.clone(),
                length: 1 + command.opcode.len() + command.parameters,
                known_as: KnownAs::Raw(command),
            }),
    );
    patterns
}

fn width(value: &Value, device: &Device) -> usize {
    match value {
        Value::Number {
            wire: WireForm::Absent,
            ..
        }
        | Value::Choice { codes: None, .. } => 0,
        Value::Text(_) | Value::Bytes(_) => 0,
        Value::Number {
            wire: WireForm::Divisor,
            ..
        }
        | Value::Serial(_) => 2,
        Value::Number { .. } | Value::Listed { .. } | Value::Choice { .. } | Value::Locks(_) => 1,
        Value::Glyph(_) => Glyph::HEIGHT,
        Value::Padded { length, .. } => *length,
        Value::Rows(_) => device.startup_length(),
    }
}

fn fill(mut command: Command, bytes: &[u8], device: &Device) -> Command {
    if matches!(command, Command::OneWire { .. }) {
        return onewire::decode_command(bytes);
    }
    let spec = command.spec(device);
    let mut rest = &bytes[1 + spec.opcode.len()..];
    for field in spec.fields {
        let (own, after) = rest.split_at(width(&field.value, device));
        rest = after;
        if !own.is_empty() {
            fill_value(field.value, own, device);
        }
    }
    command
}

fn fill_value(value: Value, bytes: &[u8], device: &Device) {
    let text = |codes: &[u8]| device.rom.decode(codes).trim_end_matches(' ').to_owned();
    match value {
        Value::Number {
            value,
            wire: WireForm::Divisor,
            ..
        } => {
            *value = values::baud_for_divisor(u16::from_le_bytes([bytes[0], bytes[1]]));
        }
        Value::Number { value, .. } => *value = bytes[0].into(),
        Value::Listed { value, options } => {
            let listed = options.iter().find(|(_, code)| *code == bytes[0]);
            *value = listed.map_or(0, |(option, _)| *option);
        }
        // The manuals read any other value as the second state.
        Value::Choice { value, codes } => {
            value.choose(codes.is_some_and(|codes| codes[0] != bytes[0]))
        }
        Value::Glyph(glyph) => *glyph = Glyph::new(std::array::from_fn(|row| bytes[row])),
        Value::Locks(locks) => *locks = Locks(bytes[0]),
        Value::Padded {
            value, exact: true, ..
        } => *value = device.rom.decode_data(bytes),
        Value::Padded { value, .. } => {
            *value = device.rom.decode_data(bytes).trim_end_matches(' ').into();
        }
        Value::Rows(rows) => {
            let codes = bytes.chunks(device.columns as usize);
            *rows = codes.take(device.rows as usize).map(text).collect();
            while rows.last().is_some_and(String::is_empty) {
                rows.pop();
            }
        }
        Value::Serial(number) => {
            *number = SerialNumber::Number(u16::from_be_bytes([bytes[0], bytes[1]]).into());
        }
        Value::Text(_) | Value::Bytes(_) => {}
    }
}
