//! A unit's settings as text, now and after the next power-up.

use crate::base::printable;
use crate::emulator::{Emulator, Setting, Settings, Source};
use crate::protocol::{Command, Device, DisplayType, KeyRepeat, Locks, Rgb};

pub struct Holding {
    pub name: String,
    /// `None` if the setting has no value at that time.
    pub now: Option<Held>,
    pub next: Option<Held>,
}

pub struct Held {
    /// Only a guess while the source is unknown.
    pub value: String,
    pub source: Source,
}

fn held<T>(setting: &Setting<T>, words: impl Fn(&T) -> String) -> Held {
    Held {
        value: words(&setting.value),
        source: setting.source(),
    }
}

fn on_or_off(is_on: &bool) -> String {
    if *is_on { "on" } else { "off" }.to_owned()
}

/// A row for each setting that the model has.
pub fn holdings(display: &Emulator) -> Vec<Holding> {
    let device = display.device();
    let mut booted = display.clone();
    booted.power_cycle();
    let (now, next) = (&display.settings, &booted.settings);
    let row = |name: &str, now, next| Holding {
        name: name.to_owned(),
        now: Some(now),
        next: Some(next),
    };
    let mut rows = Vec::new();
    if device.has(&Command::DataLock(Locks::NONE)) {
        rows.push(row(
            "Lock",
            held(&now.lock, Locks::to_string),
            held(&next.lock, Locks::to_string),
        ));
    }
    if device.has(&Command::Remember(true)) {
        rows.push(row(
            "Remember",
            held(&now.remember, on_or_off),
            held(&next.remember, on_or_off),
        ));
    }
    let pairs = tunable(now, device).into_iter().zip(tunable(next, device));
    rows.extend(pairs.map(|(now, next)| row(&now.name, now.held, next.held)));
    rows.extend(stored_only(display));
    rows
}

/// A setting that the panels change, with the command that sets its value.
pub(super) struct Tunable {
    pub name: String,
    pub held: Held,
    pub command: Command,
}

/// Those that the model has, always in the same order.
pub(super) fn tunable(settings: &Settings, device: &Device) -> Vec<Tunable> {
    fn of<T: Copy>(
        name: &str,
        setting: Setting<T>,
        words: impl Fn(&T) -> String,
        command: impl Fn(T) -> Command,
    ) -> Tunable {
        Tunable {
            name: name.to_owned(),
            held: held(&setting, words),
            command: command(setting.value),
        }
    }
    let light = match device.model.display_type {
        DisplayType::Lcd => "Backlight",
        _ => "Display",
    };
    let mut all = vec![
        of(
            "Contrast",
            settings.contrast,
            u32::to_string,
            Command::Contrast,
        ),
        of(
            "Brightness",
            settings.brightness,
            u32::to_string,
            Command::Brightness,
        ),
        of(
            "Brightness",
            settings.vfd_percent,
            |percent| format!("{percent} %"),
            |percent| Command::VfdBrightness { percent },
        ),
        of(light, settings.backlight, backlight, |minutes| {
            minutes.map_or(Command::BacklightOff, |minutes| Command::BacklightOn {
                minutes,
            })
        }),
        of(
            "Colour",
            settings.colour,
            |Rgb(red, green, blue)| format!("{red}, {green}, {blue}"),
            |Rgb(red, green, blue)| Command::BacklightColor {
                red: red.into(),
                green: green.into(),
                blue: blue.into(),
            },
        ),
        of(
            "Underline",
            settings.underline,
            on_or_off,
            Command::Underline,
        ),
        of(
            "Blinking block",
            settings.block,
            on_or_off,
            Command::BlinkingBlock,
        ),
        of("Line wrap", settings.wrap, on_or_off, Command::LineWrap),
        of(
            "Auto scroll",
            settings.scroll,
            on_or_off,
            Command::AutoScroll,
        ),
    ];
    for (number, &output) in (1..).zip(&settings.outputs) {
        all.push(of(&format!("Output {number}"), output, on_or_off, |on| {
            Command::gpo(number, on)
        }));
    }
    all.extend([
        of(
            "Auto-transmit",
            settings.auto_transmit,
            on_or_off,
            Command::KeyAutoTransmit,
        ),
        of("Key repeat", settings.key_repeat, key_repeat, |mode| {
            mode.map_or(Command::KeyRepeatOff, Command::KeyRepeat)
        }),
        of(
            "Key debounce",
            settings.debounce,
            |ticks| format!("{ticks} ticks"),
            Command::KeyDebounce,
        ),
    ]);
    all.retain(|setting| device.has(&setting.command));
    all
}

fn backlight(minutes: &Option<u32>) -> String {
    match minutes {
        None => "off".to_owned(),
        Some(0) => "on".to_owned(),
        Some(minutes) => format!("on for {minutes} min"),
    }
}

fn key_repeat(mode: &Option<KeyRepeat>) -> String {
    match mode {
        None => "off",
        Some(KeyRepeat::Typematic) => "typematic",
        Some(KeyRepeat::DownUp) => "down and up",
    }
    .to_owned()
}

/// The rows for the values in permanent memory that are not part of `Settings`.
fn stored_only(display: &Emulator) -> Vec<Holding> {
    let device = display.device();
    let permanent = &display.permanent;
    let mut rows = Vec::new();
    let mut add = |name: &str, needs: Command, now, next| {
        if device.has(&needs) {
            rows.push(Holding {
                name: name.to_owned(),
                now,
                next: Some(next),
            });
        }
    };
    let start_of = |codes: &Vec<u8>| first_words(&device.rom.decode(codes));
    add(
        "Start-up screen",
        Command::StartupScreen(Vec::new()),
        None,
        held(&permanent.startup_screen, start_of),
    );
    let rate_now = Some(held(&display.live_baud, u32::to_string));
    add(
        "Baud rate",
        Command::BaudRate(9600),
        rate_now,
        held(&permanent.baud, u32::to_string),
    );
    let address = held(&permanent.i2c_address, |address| format!("0x{address:02X}"));
    add("I2C address", Command::I2cAddress(0), None, address);
    add(
        "Customer data",
        Command::ReadCustomerData,
        None,
        held(&permanent.customer_data, start_of),
    );
    let number = held(&permanent.serial_number, |number| match number {
        Some(bytes) => u16::from_be_bytes(*bytes).to_string(),
        None => "unset".to_owned(),
    });
    add("Serial number", Command::ReadSerialNumber, None, number);
    rows
}

/// The start of a text, in quotes and shortened to fit the table.
pub(super) fn first_words(text: &str) -> String {
    const MAX_LENGTH: usize = 16;
    let words: Vec<_> = text.split(' ').filter(|word| !word.is_empty()).collect();
    let words = printable(&words.join(" "));
    if words.chars().count() > MAX_LENGTH {
        format!("\"{words:.MAX_LENGTH$}…\"")
    } else {
        format!("\"{words}\"")
    }
}
