//! Cuts any byte stream into frames.

use super::{
    Command, Decoded, Decoder, Device, Frame, Guard, Locks, Meaning, Memory, Query, RawCommand,
    RawEffect, Rom,
};

/// One row of the most common displays, so that the log reads well.
const MAX_TEXT_LENGTH: usize = 20;

/// The opcodes of the hazardous commands, for firmware whose command set we know only in part.
const HAZARDOUS_OPCODES: [u8; 7] = [0x33, 0x34, 0x39, 0xA0, 0xA4, 0xCA, 0xCB];

/// Named commands and raw bytes both pass through here, so they are paced, guarded and logged alike.
///
/// The start of a command is held back until its end comes, so that Stop can't fall between the two.
#[derive(Clone, Debug)]
pub struct Splitter {
    decoder: Decoder,
    /// How many of the decoder's pending bytes `flush` has already returned.
    flushed: usize,
    remember: Option<bool>,
}

impl Splitter {
    pub fn new(device: Device) -> Self {
        Self {
            decoder: Decoder::new(device),
            flushed: 0,
            remember: None,
        }
    }

    pub fn device(&self) -> &Device {
        self.decoder.device()
    }

    pub fn change_rom(&mut self, rom: Rom) {
        self.decoder.change_rom(rom);
    }

    pub fn pending(&self) -> &[u8] {
        self.decoder.pending()
    }

    /// The state of Remember, as the stream last set it.
    pub fn remember(&self) -> Option<bool> {
        self.remember
    }

    /// Whether a plain setting may be wearing out the memory.
    pub fn may_remember(&self) -> bool {
        self.remember
            .unwrap_or(self.device().model.traits().remember_outlasts_power)
    }

    /// Takes the next frame off the front of `bytes`. Returns `None` when `bytes` is used up.
    pub fn next(&mut self, bytes: &mut &[u8]) -> Option<Frame> {
        if self.pending().is_empty() && !self.device().is_on_backpack() {
            let length = bytes
                .iter()
                .take(MAX_TEXT_LENGTH)
                .take_while(|&&byte| byte != super::PREFIX)
                .count();
            if length > 0 {
                return bytes
                    .split_off(..length)
                    .map(|text| Frame::plain(text.to_vec(), Meaning::Text));
            }
        }
        let mut frame = loop {
            match self.decoder.push(*bytes.split_off_first()?) {
                Some(Decoded::Command(command, bytes)) => break self.command_frame(command, bytes),
                Some(Decoded::Raw(command, bytes)) => break self.raw_frame(command, bytes),
                Some(Decoded::Unknown(bytes)) => break self.unknown_frame(bytes),
                Some(Decoded::Pins(transfer, bytes)) => {
                    break Frame::plain(bytes, Meaning::Pins(transfer));
                }
                Some(Decoded::Text(_)) | None => {}
            }
        };
        frame
            .bytes
            .drain(..std::mem::take(&mut self.flushed).min(frame.bytes.len()));
        Some(frame)
    }

    pub fn split<'a>(&'a mut self, mut bytes: &'a [u8]) -> impl Iterator<Item = Frame> + 'a {
        std::iter::from_fn(move || self.next(&mut bytes))
    }

    /// Returns the unfinished command that is held back. Call it when no more bytes are coming for now.
    pub fn flush(&mut self) -> Option<Frame> {
        let held = self
            .pending()
            .get(self.flushed..)
            .filter(|held| !held.is_empty())?
            .to_vec();
        // Any later bytes will finish the command, so it gets the guards of its worst possible ending.
        let endings = [0xFF, 0x00].map(|filler| self.clone().next(&mut &[filler; 256][..]));
        let mut frame = Frame::plain(held, Meaning::Unfinished);
        for ending in endings.into_iter().flatten() {
            frame.hazard = frame.hazard.or(ending.hazard);
            frame.needs_right_model |= ending.needs_right_model;
            frame.guard = frame.guard.or(ending.guard);
            frame.forbidden |= ending.forbidden;
            frame.saved_bytes = frame.saved_bytes.max(ending.saved_bytes);
        }
        self.flushed = self.pending().len();
        Some(frame)
    }

    pub fn power_cycle(&mut self) {
        self.flushed = 0;
        self.decoder.power_cycle();
        if !self.device().model.traits().remember_outlasts_power {
            self.remember = Some(false);
        }
    }

    fn command_frame(&mut self, mut command: Command, bytes: Vec<u8>) -> Frame {
        if let Command::Remember(on) = command {
            self.remember = Some(on);
        }
        let model = self.device().model;
        let spec = command.spec(self.device());
        let saved_bytes = match spec.memory {
            Memory::Never => 0,
            Memory::Remembered => self.may_remember().into(),
            Memory::Saved(bytes) => bytes,
        };
        let depends_on_remember = spec.memory == Memory::Remembered;
        let writes_memory = saved_bytes > 0 && !(depends_on_remember && self.remember.is_none());
        // A setting that only Remember saves is a hazard only while Remember may be on.
        let hazard = match self.remember {
            Some(false) if depends_on_remember => None,
            None if depends_on_remember => spec.hazard.and(Some(
                "If Remember has been left on, this outlasts a power cycle.",
            )),
            _ => spec.hazard,
        };
        let guard = spec.misreading.and_then(|harm| Guard::new(model, harm));
        let (memory, query) = (spec.memory, spec.query);
        let needs_right_model = match command {
            // Unlocking and `ReplyProtocol` recover a unit that can't answer, so they must not need an answer first.
            Command::DataLock(locks) | Command::SaveDataLock(locks) => locks != Locks::NONE,
            Command::ReplyProtocol(_) => false,
            Command::LoadBank(_) => true,
            _ => writes_memory,
        };
        Frame {
            memory,
            saved_bytes,
            writes_memory,
            query,
            hazard,
            needs_right_model,
            guard,
            ..Frame::plain(bytes, Meaning::Command(command))
        }
    }

    fn raw_frame(&self, command: &'static RawCommand, bytes: Vec<u8>) -> Frame {
        let restarts = command.effect == Some(RawEffect::Restarts);
        Frame {
            saved_bytes: command.saved_bytes,
            writes_memory: command.saved_bytes > 0,
            query: restarts.then_some(Query::Restart),
            hazard: command.hazard.as_deref(),
            needs_right_model: command.saved_bytes > 0,
            forbidden: self.may_drive_a_fan(bytes[1]),
            ..Frame::plain(bytes, Meaning::Raw(command))
        }
    }

    fn unknown_frame(&self, bytes: Vec<u8>) -> Frame {
        let opcode = bytes[1];
        let may_be_real = self.device().model.traits().has_unlisted_commands;
        Frame {
            hazard: (may_be_real && HAZARDOUS_OPCODES.contains(&opcode)).then_some(
                "On some firmware this opcode locks the display, changes how it is reached, or can't be undone.",
            ),
            forbidden: self.may_drive_a_fan(opcode),
            ..Frame::plain(bytes, Meaning::Unknown)
        }
    }

    fn may_drive_a_fan(&self, opcode: u8) -> bool {
        self.device().model.traits().fan_opcodes.contains(&opcode)
    }
}
