//! What a model can do and how it behaves: its family's traits, changed by its variants.

use std::time::Duration;

use serde::Deserialize;

use super::RawCommand;
use super::values::BAUD_RATES;

/// Models that share a firmware, and so a command set.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    C,
    M,
    X,
    E,
    L,
    O,
    A,
    /// A plain module. It gets its commands through our bridge.
    H,
    Generic,
}

/// What an output does when it is on.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
pub enum Drive {
    #[default]
    PullsLow,
    DrivesHigh,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
pub enum Answers {
    #[default]
    Always,
    /// Over RS-232 the display can only listen.
    OverTtl,
    Never,
}

/// Old firmware answers `FE 35` with a serial number of 2 bytes, and new with 16 of customer data.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum Generation {
    Old,
    New,
}

/// A group of commands that a model has, or lacks.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum Feature {
    Remember,
    DataLock,
    MediumDigits,
    StartupGlyphs,
    StartupOutputs,
    BacklightColor,
    BaudRate,
    Keypad,
    /// It may send keys, but has no command for them.
    Buttons,
    OneWire,
}

/// A way in which a firmware departs from the usual.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
pub enum Quirk {
    /// Most units don't know `FE 35`, so silence is their answer.
    MayIgnoreFirmwareQuery,
    /// Contrast, brightness and auto scroll always write memory.
    AlwaysSavesLevels,
    CursorsGoOffTogether,
    IgnoresBacklightMinutes,
    BrightnessLightsBacklight,
    /// `0D` blanks the rest of the row and goes to the next, `0A` does nothing, and `0C` prints.
    ReturnEndsRow,
    /// A position past the end of a row goes on to the next, and past the last row to the first.
    PositionRunsOn,
    /// The banks come empty, and none is loaded at power-up.
    NoFactoryGlyphs,
    /// It sends its rate, size and contrast as text when it starts.
    Greets,
}

/// Whether `DataLock` outlasts a power cycle, as `SaveDataLock` does.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
pub enum LockMemory {
    #[default]
    Temporary,
    /// No query can tell the older firmware from the current one.
    SavedByOlderFirmware,
    Remembered,
    Saved,
}

/// What the settings lock does to a live setting. In every case it stops the setting from being saved.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
pub enum SettingsLock {
    #[default]
    Unsettled,
    StopsSaving,
    StopsChanges,
}

/// A start-up screen that shows only while the display boots, and is then cleared.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Splash {
    milliseconds: u64,
    pub factory_rows: Vec<String>,
}

/// The addresses of a start-up screen and of glyph banks that overlap.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SharedMemory {
    pub screen_start: usize,
    /// The screen is stored column by column, this far apart.
    pub column_stride: usize,
    pub banks_start: usize,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Traits {
    /// The name of the family.
    pub name: String,
    pub outputs: u32,
    /// The output commands carry no number byte.
    #[serde(default)]
    pub unnumbered_output: bool,
    pub output_drive: Drive,
    /// The default comes first.
    pub(super) bauds: Vec<u32>,
    pub answers: Answers,
    /// In minutes.
    pub max_backlight_minutes: u32,
    /// Line wrap and auto scroll as they leave the factory.
    pub wrap: bool,
    pub scroll: bool,
    /// 0 or 3: the families count VFD brightness in opposite directions.
    pub brightest_vfd_code: u8,
    /// The start-up screen takes this many bytes, whatever the size of the display.
    pub startup_length: Option<usize>,
    #[serde(default)]
    pub blank_at_startup: bool,
    /// With wrap off. The other families follow the controller's memory.
    #[serde(default)]
    pub loses_text_past_row_end: bool,
    /// Cursor left and right follow the wrap setting, as text does.
    #[serde(default)]
    pub cursor_obeys_wrap: bool,
    #[serde(default)]
    pub remember_outlasts_power: bool,
    /// The smallest change of contrast that the hardware resolves, where that is more than 1.
    pub contrast_step: Option<u32>,
    /// A medium digit may hang over the top or bottom edge.
    #[serde(default)]
    pub half_digits: bool,
    /// The module type may come with a second byte.
    #[serde(default)]
    pub pads_module_type: bool,
    #[serde(default)]
    pub echoes_serial_number: bool,
    /// The firmware may act on opcodes that lcdtune does not offer.
    #[serde(default)]
    pub has_unlisted_commands: bool,
    /// Opcodes that drive fans on some units, and are never sent.
    #[serde(default)]
    pub fan_opcodes: Vec<u8>,
    pub generation: Option<Generation>,
    #[serde(default)]
    features: Vec<Feature>,
    #[serde(default)]
    quirks: Vec<Quirk>,
    #[serde(default)]
    pub raw_commands: Vec<RawCommand>,
    #[serde(default)]
    pub lock_memory: LockMemory,
    #[serde(default)]
    pub settings_lock: SettingsLock,
    /// The factory default of the 8-bit write address.
    #[serde(default = "usual_i2c_address")]
    pub i2c_address: u8,
    /// Each rate that `BaudRate` can set, with its code.
    #[serde(default = "usual_baud_codes")]
    pub baud_codes: Vec<(u32, u8)>,
    /// The rate that the override jumper gives, whatever is saved.
    pub override_baud: Option<u32>,
    pub splash: Option<Splash>,
    pub shared_memory: Option<SharedMemory>,
    /// What to do at the bench when the display can't be reached.
    pub rescue: String,
}

fn usual_i2c_address() -> u8 {
    0x50
}

fn usual_baud_codes() -> Vec<(u32, u8)> {
    BAUD_RATES.to_vec()
}

/// How some models differ from their family.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Variant {
    adds: Vec<Feature>,
    lacks: Vec<Feature>,
    /// Added to those of the family.
    raw_commands: Vec<RawCommand>,
    outputs: Option<u32>,
    max_backlight_minutes: Option<u32>,
    loses_text_past_row_end: Option<bool>,
    lock_memory: Option<LockMemory>,
    settings_lock: Option<SettingsLock>,
    baud_codes: Option<Vec<(u32, u8)>>,
    rescue: Option<String>,
}

impl Traits {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn has_quirk(&self, quirk: Quirk) -> bool {
        self.quirks.contains(&quirk)
    }

    /// How long after power-up the display starts to read bytes.
    pub fn boot_time(&self) -> Duration {
        Duration::from_millis(self.splash.as_ref().map_or(0, |splash| splash.milliseconds))
    }

    pub(super) fn vary(&mut self, variant: &Variant) {
        fn replace<T: Clone>(own: &mut T, other: &Option<T>) {
            if let Some(other) = other {
                own.clone_from(other);
            }
        }
        self.features.extend(&variant.adds);
        self.features
            .retain(|feature| !variant.lacks.contains(feature));
        self.raw_commands.extend_from_slice(&variant.raw_commands);
        replace(&mut self.outputs, &variant.outputs);
        replace(
            &mut self.max_backlight_minutes,
            &variant.max_backlight_minutes,
        );
        replace(
            &mut self.loses_text_past_row_end,
            &variant.loses_text_past_row_end,
        );
        replace(&mut self.lock_memory, &variant.lock_memory);
        replace(&mut self.settings_lock, &variant.settings_lock);
        replace(&mut self.baud_codes, &variant.baud_codes);
        replace(&mut self.rescue, &variant.rescue);
    }
}
