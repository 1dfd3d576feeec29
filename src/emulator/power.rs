//! Switching the display on and off, and the passing of time.

use std::time::Duration;

use super::display::EmulatorRole;
use super::{Emulator, GlyphSet, Keypad, Screen, Setting, Slot, Source, Trust};
use crate::protocol::{Device, Feature, Glyph, Quirk};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Power {
    Off,
    /// Restarts the display if it was already on.
    On,
}

impl Emulator {
    /// A display fresh from the factory, just switched on.
    pub fn new(device: Device) -> Self {
        let mut emulator = Self::from_factory(device, EmulatorRole::Virtual);
        emulator.power_cycle();
        emulator
    }

    /// A new display that replaces this one in a stream, and is fed the unfinished command.
    pub fn replaced(&self, device: Device, unfinished: &[u8]) -> Self {
        let mut new = Self::new(device);
        new.received = self.received.saturating_sub(unfinished.len() as u64);
        new.feed(unfinished);
        new
    }

    pub fn switch(&mut self, power: Power) {
        match power {
            Power::Off => self.power_off(),
            Power::On => self.power_cycle(),
        }
    }

    pub fn power_off(&mut self) {
        self.powered = false;
    }

    /// Switches the display off and on. Each saved value becomes live, and keeps its `Source`.
    pub fn power_cycle(&mut self) {
        self.powered = true;
        self.has_answered = false;
        self.decoder.power_cycle();
        self.controller = self.device().is_on_backpack().then(Box::default);
        self.replies.clear();
        self.keypad = Keypad::default();
        self.probe.power_cycle();
        self.load_settings();
        self.load_startup_glyphs();
        self.screen = Screen::new(self.device());
        self.screen.show_startup(&self.permanent.startup_screen);
        if self.traits().splash.is_some() {
            self.splash_left = Some(self.traits().boot_time());
            // The screen is about to be cleared, so no drawing may rely on it.
            self.screen.doubt(Trust::Assumed);
        }
        if self.traits().has_quirk(Quirk::Greets) {
            self.greet();
        }
    }

    fn load_settings(&mut self) {
        let traits = self.traits();
        self.settings = self.permanent.settings.clone();
        self.live_baud = self.permanent.baud;
        if !traits.remember_outlasts_power {
            self.settings.remember = Setting::new(false, Source::Certain);
        }
        // Only Remember can save these.
        if !traits.has(Feature::Remember) && !traits.has_unlisted_commands {
            self.settings.underline = Setting::new(false, Source::Certain);
            self.settings.block = Setting::new(false, Source::Certain);
            self.settings.backlight = Setting::new(Some(0), Source::Certain);
        }
        self.start_backlight_timer();
    }

    fn load_startup_glyphs(&mut self) {
        let loads_none = self.traits().has_quirk(Quirk::NoFactoryGlyphs);
        self.slots = self.permanent.banks[0].map(|saved| {
            let (glyph, source) = match self.role {
                _ if !loads_none => (saved.value, saved.source()),
                EmulatorRole::Virtual => (Glyph::BLANK, Source::Certain),
                EmulatorRole::Prediction => (Glyph::BLANK, Source::Unknown),
            };
            let set = GlyphSet::Startup;
            Setting::new(Slot { glyph, set }, source)
        });
    }

    fn greet(&mut self) {
        let Device { columns, rows, .. } = *self.device();
        let baud = self.permanent.baud.value;
        let contrast = self.settings.contrast.value;
        self.reply(format!("{baud} baud {columns}x{rows} contrast = {contrast}").as_bytes());
    }

    /// Clears a start-up screen that shows only while the display boots. Bytes are read after that.
    pub(super) fn finish_booting(&mut self) {
        if self.splash_left.take().is_some() {
            self.screen.clear();
            if self.role == EmulatorRole::Prediction {
                // What was sent while it booted may be lost.
                self.screen.doubt(Trust::Assumed);
            }
        }
    }

    pub(super) fn start_backlight_timer(&mut self) {
        self.backlight_left = match self.settings.backlight.value {
            Some(minutes @ 1..) => Some(Duration::from_secs(60 * u64::from(minutes))),
            _ => None,
        };
    }

    /// Advances the backlight timer and the boot timer. Returns whether anything changed.
    pub fn elapse(&mut self, time: Duration) -> bool {
        let has_booted = count_down(&mut self.splash_left, time);
        if has_booted {
            self.finish_booting();
        }
        let light_is_out = count_down(&mut self.backlight_left, time);
        if light_is_out {
            self.backlight_left = None;
            self.settings.backlight.value = None;
        }
        has_booted || light_is_out
    }
}

/// Subtracts time from a running timer. Returns whether the timer has expired.
fn count_down(timer: &mut Option<Duration>, time: Duration) -> bool {
    timer.as_mut().is_some_and(|left| {
        *left = left.saturating_sub(time);
        left.is_zero()
    })
}
