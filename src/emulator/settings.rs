//! The settings, how well each value is known, and how each command changes them.

use crate::protocol::{Command, Device, FACTORY_CONTRAST, KeyRepeat, Locks, Quirk, Rgb, Traits};

/// How a value is known, from the weakest evidence to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Unknown,
    /// The value was sent, but a data lock that we can't see may have blocked it.
    SentUnderUnknownLock,
    Sent,
    ReadBack,
    /// It belongs to the virtual display, or follows from a power cycle.
    Certain,
}

/// Whether a change that was sent has taken effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Taken(Source),
    Unsure,
    Blocked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting<T> {
    /// While the source is unknown, this is only a guess for drawing. It starts as the factory default.
    pub value: T,
    source: Source,
}

impl<T> Setting<T> {
    pub(super) fn new(value: T, source: Source) -> Self {
        Self { value, source }
    }

    pub fn source(&self) -> Source {
        self.source
    }

    pub fn known(&self) -> Option<T>
    where
        T: Clone,
    {
        (self.source != Source::Unknown).then(|| self.value.clone())
    }

    /// Weakens the source to at most `source`.
    pub(super) fn doubt(&mut self, source: Source) {
        self.source = self.source.min(source);
    }

    /// Sending the current value again never weakens the source, whether or not the change took effect.
    pub(super) fn change(&mut self, value: T, reach: Reach)
    where
        T: PartialEq,
    {
        let is_same = self.value == value;
        match reach {
            Reach::Taken(source) if is_same => self.source = self.source.max(source),
            Reach::Taken(source) => *self = Self::new(value, source),
            Reach::Unsure if !is_same => self.source = Source::Unknown,
            Reach::Unsure | Reach::Blocked => {}
        }
    }
}

/// The settings that exist twice: live, and as saved for the next power-up.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub underline: Setting<bool>,
    pub block: Setting<bool>,
    pub wrap: Setting<bool>,
    pub scroll: Setting<bool>,
    /// `None` is off, and `Some(0)` is on forever.
    pub backlight: Setting<Option<u32>>,
    pub contrast: Setting<u32>,
    pub brightness: Setting<u32>,
    pub vfd_percent: Setting<u32>,
    pub colour: Setting<Rgb>,
    pub outputs: Vec<Setting<bool>>,
    pub remember: Setting<bool>,
    pub lock: Setting<Locks>,
    pub auto_transmit: Setting<bool>,
    pub debounce: Setting<u32>,
    pub key_repeat: Setting<Option<KeyRepeat>>,
}

impl Settings {
    pub(super) fn factory(device: &Device, source: Source) -> Self {
        let traits = device.model.traits();
        Self {
            underline: Setting::new(false, source),
            block: Setting::new(false, source),
            wrap: Setting::new(traits.wrap, source),
            scroll: Setting::new(traits.scroll, source),
            backlight: Setting::new(Some(0), source),
            contrast: Setting::new(FACTORY_CONTRAST, source),
            brightness: Setting::new(255, source),
            vfd_percent: Setting::new(100, source),
            colour: Setting::new(Rgb(255, 255, 255), source),
            outputs: vec![Setting::new(false, source); traits.outputs as usize],
            remember: Setting::new(false, source),
            lock: Setting::new(Locks::NONE, source),
            auto_transmit: Setting::new(true, source),
            debounce: Setting::new(8, source),
            key_repeat: Setting::new(Some(KeyRepeat::Typematic), source),
        }
    }

    /// Applies a command, if it is a setting. The values must be in range.
    pub(super) fn apply(&mut self, command: &Command, traits: &Traits, reach: Reach) {
        match *command {
            Command::Underline(false) | Command::BlinkingBlock(false)
                if traits.has_quirk(Quirk::CursorsGoOffTogether) =>
            {
                self.underline.change(false, reach);
                self.block.change(false, reach);
            }
            Command::Underline(on) => self.underline.change(on, reach),
            Command::BlinkingBlock(on) => self.block.change(on, reach),
            Command::LineWrap(on) => self.wrap.change(on, reach),
            Command::AutoScroll(on) => self.scroll.change(on, reach),
            Command::BacklightOn { .. } if traits.has_quirk(Quirk::IgnoresBacklightMinutes) => {
                self.backlight.change(Some(0), reach)
            }
            Command::BacklightOn { minutes } => self.backlight.change(Some(minutes), reach),
            Command::BacklightOff => self.backlight.change(None, reach),
            Command::Contrast(level) | Command::SaveContrast(level) => {
                self.contrast.change(level, reach)
            }
            Command::Brightness(level) | Command::SaveBrightness(level) => {
                self.brightness.change(level, reach)
            }
            Command::VfdBrightness { percent } | Command::SaveVfdBrightness { percent } => {
                self.vfd_percent.change(percent, reach)
            }
            Command::BacklightColor { red, green, blue } => self
                .colour
                .change(Rgb(red as u8, green as u8, blue as u8), reach),
            Command::GpoOn(number) => self.outputs[number as usize - 1].change(true, reach),
            Command::GpoOff(number) => self.outputs[number as usize - 1].change(false, reach),
            Command::Remember(on) => self.remember.change(on, reach),
            Command::DataLock(locks) | Command::SaveDataLock(locks) => {
                self.lock.change(locks, reach)
            }
            Command::KeyAutoTransmit(on) => self.auto_transmit.change(on, reach),
            Command::KeyDebounce(ticks) => self.debounce.change(ticks, reach),
            Command::KeyRepeat(mode) => self.key_repeat.change(Some(mode), reach),
            Command::KeyRepeatOff => self.key_repeat.change(None, reach),
            _ => {}
        }
        let mixes_light = matches!(
            command,
            Command::Brightness(_) | Command::SaveBrightness(_) | Command::BacklightColor { .. }
        );
        if mixes_light && traits.has_quirk(Quirk::BrightnessLightsBacklight) {
            self.backlight.change(Some(0), reach);
        }
    }
}
