//! How the display reacts to received bytes and to key presses.

use super::display::EmulatorRole;
use super::settings::Reach;
use super::{Emulator, GlyphSet, Keypad, NoSuchKey, Setting, Settings, Slot, Source, Trust};
use crate::protocol::{
    Command, Decoded, Glyph, KeyRepeat, Lock, PREFIX, Quirk, RESTART_ANSWER, RawCommand, RawEffect,
};

/// The header of a fan report. Three bytes follow: the fan's number, then its period.
const FAN_SPEED_HEADER: [u8; 4] = [0x23, 0x2A, 0x03, 0x52];
/// 1,500 turns a minute, for a fan that ticks twice a turn.
const FAN_PERIOD: u16 = 6250;

/// A character or a command that the display has read completely.
pub struct Taken {
    /// The offset of its first byte in the whole stream.
    pub offset: u64,
    pub decoded: Decoded,
}

impl Emulator {
    /// Processes bytes as the display would. They may stop anywhere, even inside a command.
    pub fn feed(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.take(byte);
        }
    }

    /// Processes one byte. Returns the character or the command that it completes.
    pub fn take(&mut self, byte: u8) -> Option<Taken> {
        self.received += 1;
        if !self.powered {
            return None;
        }
        self.finish_booting();
        let offset = self.received - 1 - self.pending().len() as u64;
        let decoded = if self.is_locked(Lock::Commands) {
            self.decoder.push_under_command_lock(byte)
        } else {
            self.decoder.push(byte)
        }?;
        self.screen.draw_as(Some(offset));
        match &decoded {
            Decoded::Text(code) => self.print(*code),
            Decoded::Command(command, bytes) => self.execute(command, bytes),
            Decoded::Raw(command, bytes) => self.execute_raw(command, bytes),
            Decoded::Pins(transfer, _) => self.take_transfer(*transfer, offset),
            // On other firmware it may be a real command, and under the lock its parameters are about to print.
            Decoded::Unknown(_) => self.screen.doubt(Trust::Assumed),
        }
        Some(Taken { offset, decoded })
    }

    fn execute(&mut self, command: &Command, bytes: &[u8]) {
        let device = *self.device();
        let mut described = command.clone();
        let spec = described.spec(&device);
        if !spec.fields.iter().all(|field| field.value.is_in_range()) {
            self.execute_out_of_range(command);
            return;
        }
        let live = self.live_reach(command, spec.memory);
        let saved = self.saved_reach(command, spec.memory);
        let parameters = &bytes[1 + spec.opcode.len()..];
        self.permanent.apply(command, parameters, &device, saved);
        self.memory_writes += u64::from(matches!(saved, Reach::Taken(_)));
        self.settings.apply(command, device.model.traits(), live);
        if let Reach::Taken(source) = live {
            self.act(command, source);
            self.draw(command);
            self.answer(command);
        }
    }

    fn execute_out_of_range(&mut self, command: &Command) {
        match *command {
            Command::MoveTo { column, row } if self.traits().has_quirk(Quirk::PositionRunsOn) => {
                self.move_past_the_edge(column as u8, row as u8);
            }
            Command::BacklightOn { .. }
                if self.traits().has_quirk(Quirk::IgnoresBacklightMinutes) =>
            {
                self.execute(&Command::BacklightOn { minutes: 0 }, &[PREFIX, 0x42, 0]);
            }
            Command::BaudRate(_) | Command::CustomBaudRate(_) => self.forget_baud(),
            Command::I2cAddress(_) => self.permanent.i2c_address.doubt(Source::Unknown),
            _ => {}
        }
        self.screen.doubt(Trust::Assumed);
    }

    /// The effects of a command other than settings, drawing and answers. The values must be in range.
    fn act(&mut self, command: &Command, source: Source) {
        match *command {
            Command::DefineGlyph { slot, rows } => {
                let own = Slot {
                    glyph: rows,
                    set: GlyphSet::Own,
                };
                self.slots[slot as usize] = Setting::new(own, source);
            }
            Command::BacklightOn { .. } | Command::BacklightOff => self.start_backlight_timer(),
            Command::BaudRate(baud) | Command::CustomBaudRate(baud) => {
                self.live_baud.change(baud, Reach::Taken(source));
            }
            Command::ClearKeyBuffer => self.keypad.clear(),
            // Flow control changes nothing here: the virtual display never falls behind.
            _ => {}
        }
        if let Some(set) = GlyphSet::loaded_by(command) {
            self.load_glyphs(set, source);
        }
    }

    fn load_glyphs(&mut self, set: GlyphSet, source: Source) {
        let bank = GlyphSet::BANKS.iter().position(|&held| held == set);
        let glyphs = match bank {
            Some(bank) => self.permanent.banks[bank],
            None => set.glyphs().map(|glyph| Setting::new(glyph, source)),
        };
        self.slots = glyphs.map(|saved| {
            // Assume that the pieces of bars and digits are the built-in ones, so that a prediction can show them.
            let is_piece = set != GlyphSet::Startup && saved.value != Glyph::BLANK;
            let is_guess = is_piece && saved.source() == Source::Unknown;
            let source = if is_guess {
                source
            } else {
                source.min(saved.source())
            };
            Setting::new(
                Slot {
                    glyph: saved.value,
                    set,
                },
                source,
            )
        });
    }

    fn execute_raw(&mut self, command: &RawCommand, bytes: &[u8]) {
        self.memory_writes += u64::from(command.saved_bytes > 0);
        // Raw commands are barely documented, and some exist only in some firmware.
        self.screen.doubt(Trust::Assumed);
        match command.effect {
            Some(RawEffect::Restarts) => self.restart(),
            Some(RawEffect::ChangesBaud) => self.forget_baud(),
            Some(RawEffect::ReportsBaud) => {
                self.reply(self.permanent.baud.value.to_string().as_bytes())
            }
            Some(RawEffect::ReportsFanSpeed) => {
                let fan = &bytes[bytes.len() - 1..];
                self.reply(&[&FAN_SPEED_HEADER[..], fan, &FAN_PERIOD.to_be_bytes()].concat());
            }
            None => {}
        }
    }

    fn forget_baud(&mut self) {
        if self.role == EmulatorRole::Prediction {
            self.live_baud.doubt(Source::Unknown);
            self.permanent.baud.doubt(Source::Unknown);
        }
    }

    fn restart(&mut self) {
        match self.role {
            EmulatorRole::Virtual => {
                let earlier = self.take_replies();
                self.power_cycle();
                self.replies = earlier;
                self.reply(&RESTART_ANSWER);
            }
            // Earlier firmware lacks the command, so only its answer shows that the display has restarted.
            EmulatorRole::Prediction => {
                self.settings = Settings::factory(self.device(), Source::Unknown);
                self.has_answered = false;
                self.screen.doubt(Trust::Unknown);
                for slot in &mut self.slots {
                    slot.doubt(Source::Unknown);
                }
            }
        }
    }

    /// The key that sends this character now, or else the key that sends it by factory default.
    pub fn key_named(&self, name: char) -> Result<usize, NoSuchKey> {
        if !self.device().has_keys() {
            return Err(NoSuchKey::NoKeypad(&self.device().model.name));
        }
        let code = self.device().rom.data_code(name);
        let mut codes = self.permanent.key_codes.value.iter().take(Keypad::KEYS);
        let key = codes.position(|&own| Some(own) == code);
        let at_factory = || ('A'..='Y').position(|own| own == name);
        key.or_else(at_factory).ok_or(NoSuchKey::Unknown(name))
    }

    /// Presses a key and lets it go. Keys count from 0, row by row.
    pub fn tap_key(&mut self, key: usize) {
        let is_there = key < Keypad::KEYS && self.device().has_keys();
        if !self.powered || !is_there || self.flaws.silences(key) {
            return;
        }
        let release = (self.settings.key_repeat.value == Some(KeyRepeat::DownUp))
            .then_some(key + Keypad::KEYS);
        for index in [Some(key), release].into_iter().flatten() {
            let code = self.permanent.key_codes.value[index];
            if self.settings.auto_transmit.value {
                self.reply(&[code]);
            } else {
                self.keypad.hold(code);
            }
        }
    }
}
