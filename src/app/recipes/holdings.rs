//! A unit's settings as text, now and after the next power-up.

use crate::emulator::{Emulator, Setting, Settings, Source};
use crate::protocol::{Command, Device, DisplayType, KeyRepeat, Locks};

pub struct Holding {
    pub name: &'static str,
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
    let mut rows = Vec::new();
    for (name, needs, read) in live_settings(device) {
        if device.has(&needs) {
            rows.push(Holding {
                name,
                now: Some(read(&display.settings)),
                next: Some(read(&booted.settings)),
            });
        }
    }
    rows.extend(stored_only(display));
    rows
}

/// A row's name, a command that a model must have for it, and how it is read.
type LiveSetting = (&'static str, Command, fn(&Settings) -> Held);

fn live_settings(device: &Device) -> Vec<LiveSetting> {
    let light = match device.model.display_type {
        DisplayType::Lcd => "Backlight",
        _ => "Display",
    };
    let vfd_brightness = Command::VfdBrightness { percent: 100 };
    let colour = Command::BacklightColor {
        red: 0,
        green: 0,
        blue: 0,
    };
    vec![
        ("Lock", Command::DataLock(Locks::NONE), |all| {
            held(&all.lock, Locks::to_string)
        }),
        ("Remember", Command::Remember(true), |all| {
            held(&all.remember, on_or_off)
        }),
        ("Contrast", Command::Contrast(0), |all| {
            held(&all.contrast, u32::to_string)
        }),
        ("Brightness", Command::Brightness(0), |all| {
            held(&all.brightness, u32::to_string)
        }),
        ("Brightness", vfd_brightness, |all| {
            held(&all.vfd_percent, |percent| format!("{percent} %"))
        }),
        (light, Command::BacklightOff, |all| {
            held(&all.backlight, backlight)
        }),
        ("Colour", colour, |all| {
            held(&all.colour, |rgb| {
                format!("{}, {}, {}", rgb.0, rgb.1, rgb.2)
            })
        }),
        ("Underline", Command::Underline(true), |all| {
            held(&all.underline, on_or_off)
        }),
        ("Blinking block", Command::BlinkingBlock(true), |all| {
            held(&all.block, on_or_off)
        }),
        ("Line wrap", Command::LineWrap(true), |all| {
            held(&all.wrap, on_or_off)
        }),
        ("Auto scroll", Command::AutoScroll(true), |all| {
            held(&all.scroll, on_or_off)
        }),
        ("Outputs", Command::GpoOn(1), outputs),
        ("Keypad", Command::PollKey, keypad),
    ]
}

fn backlight(minutes: &Option<u32>) -> String {
    match minutes {
        None => "off".to_owned(),
        Some(0) => "on".to_owned(),
        Some(minutes) => format!("on for {minutes} min"),
    }
}

/// Joins several settings into one line. Its source is the least certain of the known sources.
fn together(parts: &[Held]) -> Held {
    let known = parts
        .iter()
        .map(|part| part.source)
        .filter(|&source| source != Source::Unknown);
    let words = parts.iter().map(|part| match part.source {
        Source::Unknown => "?",
        _ => &part.value,
    });
    Held {
        source: known.min().unwrap_or(Source::Unknown),
        value: words.collect::<Vec<_>>().join(" "),
    }
}

fn outputs(settings: &Settings) -> Held {
    let lamp = |is_on: &bool| if *is_on { "●" } else { "○" }.to_owned();
    let lamps = settings.outputs.iter().map(|output| held(output, lamp));
    together(&Vec::from_iter(lamps))
}

fn keypad(settings: &Settings) -> Held {
    let sending = |is_on: &bool| if *is_on { "auto," } else { "polled," }.to_owned();
    let repeat = |mode: &Option<KeyRepeat>| match mode {
        None => "once,",
        Some(KeyRepeat::Typematic) => "typematic,",
        Some(KeyRepeat::DownUp) => "down and up,",
    };
    let parts = [
        held(&settings.auto_transmit, sending),
        held(&settings.key_repeat, |mode| repeat(mode).to_owned()),
        held(&settings.debounce, |ticks| format!("{ticks} ticks")),
    ];
    together(&parts)
}

/// The rows for the values in permanent memory that are not part of `Settings`.
fn stored_only(display: &Emulator) -> Vec<Holding> {
    let device = display.device();
    let permanent = &display.permanent;
    let mut rows = Vec::new();
    let mut add = |name, needs: Command, now, next| {
        if device.has(&needs) {
            rows.push(Holding {
                name,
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
fn first_words(text: &str) -> String {
    const MAX_LENGTH: usize = 16;
    let words: Vec<_> = text.split(' ').filter(|word| !word.is_empty()).collect();
    let words = words.join(" ");
    if words.chars().count() > MAX_LENGTH {
        format!("\"{words:.MAX_LENGTH$}…\"")
    } else {
        format!("\"{words}\"")
    }
}
