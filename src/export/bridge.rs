//! The sketch that makes an Arduino the serial port of a plain module, or of a display that has only I2C.

use std::ops::RangeInclusive;

use crate::protocol::{Device, Model, Rom, Wiring, parameter_counts};

const I2C_ADDRESSES: RangeInclusive<u8> = 0x10..=0xEE;

pub(super) const BACKPACK_PINS: &str = include_str!("templates/bridge/backpack_pins.ino");

macro_rules! joined {
    ($($name:literal),*) => {
        concat!($("\n", include_str!(concat!("templates/bridge/", $name, ".ino"))),*)
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BridgeError {
    #[error(
        "The {0} has a serial port of its own, so it needs no bridge. Choose an HD44780 or MOI model."
    )]
    NotNeeded(&'static str),
    #[error("The {0} is always on I2C. Leave out --wiring.")]
    NoWiring(&'static str),
    #[error("The bridge finds a backpack's address by itself. Leave out --address.")]
    NoAddress,
    #[error("Give the even 8-bit address, from 0x10 to 0xEE. That is twice what i2cdetect shows.")]
    Address,
}

/// The wires between the Arduino and the display.
pub fn wires(model: &Model, wiring: Wiring) -> &'static str {
    match wiring {
        _ if model.i2c_only => {
            "Wire SDA to A4 and SCL to A5, each with 4.7 kΩ to 5 V. Connect 5 V and ground."
        }
        Wiring::Pcf8574 => "Wire the backpack's GND, VCC, SDA and SCL to GND, 5V, A4 and A5.",
        Wiring::Parallel => {
            "Wire RS, E and D4 to D7 to pins 12, 11, 5, 4, 3 and 2, and RW to ground."
        }
        Wiring::Shield => "Plug the shield onto the board.",
    }
}

pub fn bridge(
    model: &'static Model,
    wiring: Option<Wiring>,
    address: Option<u8>,
) -> Result<String, BridgeError> {
    let (settings, wired, rest) = match (wiring, address) {
        _ if !model.needs_bridge() => return Err(BridgeError::NotNeeded(&model.name)),
        (Some(_), _) if model.i2c_only => return Err(BridgeError::NoWiring(&model.name)),
        (None, _) if model.i2c_only => {
            let address = address.unwrap_or(model.traits().i2c_address);
            if address % 2 == 1 || !I2C_ADDRESSES.contains(&address) {
                return Err(BridgeError::Address);
            }
            let setting =
                format!("#define I2C_ADDRESS 0x{address:02X} // 8 bits, as in the manual.");
            (setting, "", joined!("commands", "moi"))
        }
        (_, Some(_)) => return Err(BridgeError::NoAddress),
        (_, None) => {
            let Model {
                columns, rows, ids, ..
            } = model;
            let settings = format!(
                "#define COLUMNS {columns}\n#define ROWS {rows}\n#define MODULE_TYPE 0x{:02X}",
                ids[0]
            );
            let wired = match wiring.unwrap_or_default() {
                Wiring::Pcf8574 => joined!("backpack_pins", "backpack"),
                Wiring::Parallel => joined!("parallel", "pins"),
                Wiring::Shield => joined!("shield", "pins"),
            };
            (settings, wired, joined!("commands", "painting", "plain"))
        }
    };
    let counts = parameter_counts(&Device::new(model, Rom::default()));
    let counts = counts.iter().filter(|(_, count)| **count > 0);
    let counts = Vec::from_iter(counts.map(|(opcode, count)| format!("0x{opcode:02X}, {count},")));
    let counts = String::from_iter(
        counts
            .chunks(10)
            .map(|line| format!("    {}\n", line.join(" "))),
    );
    Ok(format!(
        "// lcdtune's bridge to the {name}. It needs only the Arduino core.\n\
         // 1. {wires}\n\
         // 2. Upload this sketch with the Arduino IDE.\n\
         // 3. In lcdtune, choose the board's port, and press Detect.\n\n\
         #define BAUD_RATE {baud}\n{settings}\n{wired}\n\
         // Each opcode that has parameters, and how many.\n\
         static const uint8_t PARAMETER_COUNTS[] PROGMEM = {{\n{counts}}};\n{rest}",
        name = model.name,
        wires = wires(model, wiring.unwrap_or_default()),
        baud = model.default_baud(),
    ))
}
