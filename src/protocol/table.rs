//! The one description of each command: its bytes, ranges, families and side effects.

use super::Family::{A, C, E, Generic, H, L, M, O, X};
use super::spec::Spec;
use super::{
    Command, Device, DisplayType, Feature, Group, LockMemory, Locks, Memory, Query, Quirk,
    ReplyProtocol, Value, WireForm,
};

const BAUD_HAZARD: &str = "The display will listen only at the new rate, even after a power cycle.";
const LOCK_HAZARD: &str = "The display will stay locked, even after a power cycle.";
const MISREAD: &str = "misread it";

impl Command {
    #[rustfmt::skip]
    pub fn spec(&mut self, device: &Device) -> Spec<'_> {
        use Group::{Bars, Cursor, Glyphs, Identity, Inputs, Light, Link, Memory, Outputs, Startup, Text};
        let Device { model, columns: width, rows: height, .. } = *device;
        let traits = model.traits();
        let op = |group, title, opcode| Spec::new(*device, group, title, opcode);
        let lcd = model.display_type == DisplayType::Lcd;
        let vfd = model.display_type == DisplayType::Vfd;
        let always_saves = traits.has_quirk(Quirk::AlwaysSavesLevels);
        let vfd_level = |value| {
            let code = |level: u8| if traits.brightest_vfd_code == 3 { level } else { 3 - level };
            Value::Listed { value, options: (0..4).map(|level| (25 * (u32::from(level) + 1), code(level))).collect() }
        };
        let output = |value| {
            let wire = if traits.unnumbered_output { WireForm::Absent } else { WireForm::Byte };
            Value::Number { value, range: 1..=traits.outputs, wire }
        };
        let switch_output = |title, opcode, number| {
            let spec = op(Outputs, title, opcode).field("Output", output(number)).not_on(&[H, Generic]).remembered();
            if traits.unnumbered_output { spec.other_generation_would("misread it and swallow the next byte") } else { spec }
        };
        match self {
            Self::Text(text) => op(Text, "Text", &[]).field("Text", Value::Text(text))
                .help("Prints at the cursor."),
            Self::Clear => op(Text, "Clear", &[0x58])
                .help("Clears the screen and sends the cursor home."),
            Self::LineWrap(on) => op(Text, "Line wrap", &[]).choice("State", on, [0x44, 0x43]).not_on(&[A]).remembered()
                .help("On, text continues at the start of the next row."),
            Self::AutoScroll(on) => op(Text, "Auto scroll", &[]).choice("State", on, [0x52, 0x51])
                .remembered().saves_if(always_saves)
                .help("On, writing the last cell moves every row up."),

            Self::Home => op(Cursor, "Home", &[0x48])
                .help("Sends the cursor to the top left."),
            Self::MoveTo { column, row } => op(Cursor, "Move to", &[0x47])
                .byte("Column", column, 1..=width).byte("Row", row, 1..=height)
                .help("Puts the cursor on a cell."),
            Self::CursorLeft => op(Cursor, "Cursor left", &[0x4C])
                .help("Moves the cursor back one cell."),
            Self::CursorRight => op(Cursor, "Cursor right", &[0x4D])
                .help("Moves the cursor on one cell."),
            Self::Underline(on) => op(Cursor, "Underline", &[]).choice("State", on, [0x4B, 0x4A])
                .needs(!model.no_underline, "its display has no underline row").remembered()
                .help("Shows a line under the cursor."),
            Self::BlinkingBlock(on) => op(Cursor, "Blinking block", &[]).choice("State", on, [0x54, 0x53]).remembered()
                .help("Blinks a block over the cursor."),

            Self::Contrast(level) => op(Light, "Contrast", &[0x50]).byte("Level", level, 0..=255)
                .needs(lcd, "only an LCD has contrast").not_on(&[H]).remembered().saves_if(always_saves)
                .help("Higher is darker. The default is 128."),
            Self::SaveContrast(level) => op(Light, "Save contrast", &[0x91]).byte("Level", level, 0..=255)
                .needs(lcd, "only an LCD has contrast").not_on(&[C, H, Generic]).saves(1)
                .help("Sets the contrast, now and at every start-up."),
            Self::Brightness(level) => op(Light, "Brightness", &[0x99]).byte("Level", level, 0..=255)
                .needs(!vfd, "a VFD takes VfdBrightness").remembered().saves_if(always_saves)
                .help("Dims the backlight, or the dots of an OLED. The default is 255."),
            Self::SaveBrightness(level) => op(Light, "Save brightness", &[0x98]).byte("Level", level, 0..=255)
                .not_on(&[C, H, Generic]).needs(!vfd, "a VFD takes SaveVfdBrightness").saves(1)
                .help("Sets the brightness, now and at every start-up."),
            Self::VfdBrightness { percent } => op(Light, "VFD brightness", &[0x59]).field("Percent", vfd_level(percent))
                .needs(vfd, "it is not a VFD").remembered()
                .help("One of four levels. The default is 100."),
            Self::SaveVfdBrightness { percent } => op(Light, "Save VFD brightness", &[0x91])
                .field("Percent", vfd_level(percent)).needs(vfd, "it is not a VFD").not_on(&[C]).saves(1)
                .help("Sets the brightness, now and at every start-up."),
            Self::BacklightOn { minutes } => op(Light, "Backlight on", &[0x42])
                .byte("Minutes", minutes, 0..=traits.max_backlight_minutes).remembered()
                .help("0 minutes is forever. On a VFD or OLED it switches the display."),
            Self::BacklightOff => op(Light, "Backlight off", &[0x46]).remembered()
                .help("On a VFD or OLED it switches the display."),
            Self::BacklightColor { red, green, blue } => op(Light, "Backlight colour", &[0xD0])
                .byte("Red", red, 0..=255).byte("Green", green, 0..=255).byte("Blue", blue, 0..=255)
                .with(Feature::BacklightColor).saves(3)
                .help("Mixes the colour of an RGB backlight."),

            Self::DefineGlyph { slot, rows } => op(Glyphs, "Define glyph", &[0x4E]).glyph(slot, rows)
                .help("Draws one of the eight custom characters. Every cell that shows it changes."),
            Self::SaveBankGlyph { bank, slot, rows } => op(Glyphs, "Save glyph to bank", &[0xC1])
                .hazard_if((1..=4).contains(bank) && !traits.has_quirk(Quirk::NoFactoryGlyphs),
                    "This permanently overwrites a piece of the display's own bars or digits. Bank 0 is free.")
                .byte("Bank", bank, 0..=4).glyph(slot, rows).on(&[E, L, A]).saves(8).other_generation_would(MISREAD)
                .help("Banks 0 to 4 hold start-up glyphs, horizontal bars, vertical bars, medium and large digits."),
            Self::LoadBank(bank) => op(Glyphs, "Load bank", &[0xC0]).byte("Bank", bank, 0..=4)
                .on(&[E, L, A]).other_generation_would(MISREAD)
                .help("Replaces all eight glyphs with a saved bank."),

            Self::InitHorizontalBars => op(Bars, "Init horizontal bars", &[0x68]).not_on(&[A, H])
                .help("Replaces all eight glyphs with the pieces of horizontal bars."),
            Self::InitWideBars => op(Bars, "Init wide bars", &[0x76]).not_on(&[A, H])
                .help("Replaces all eight glyphs with the pieces of vertical bars, 5 dots wide."),
            Self::InitNarrowBars => op(Bars, "Init narrow bars", &[0x73]).on(&[C, M, X, L, O])
                .help("Replaces all eight glyphs with the pieces of vertical bars, 2 dots wide."),
            Self::InitMediumDigits => op(Bars, "Init medium digits", &[0x6D]).with(Feature::MediumDigits)
                .needs(height >= 2, "medium digits take two rows")
                .help("Replaces all eight glyphs with the pieces of medium digits."),
            Self::InitLargeDigits => op(Bars, "Init large digits", &[0x6E]).on(&[C, X, E, L, O])
                .needs(height >= 4, "large digits take four rows")
                .help("Replaces all eight glyphs with the pieces of large digits."),
            Self::HorizontalBar { column, row, direction, length } => op(Bars, "Horizontal bar", &[0x7C])
                .byte("Column", column, 1..=width).byte("Row", row, 1..=height).choice("Direction", direction, [0, 1])
                .byte("Length", length, 0..=5 * width).not_on(&[A, H])
                .help("The length is in dots, 5 to a cell."),
            Self::VerticalBar { column, height: dots } => op(Bars, "Vertical bar", &[0x3D])
                .byte("Column", column, 1..=width).byte("Height", dots, 0..=8 * height).not_on(&[A, H])
                .help("The height is in dots from the bottom, 8 to a cell."),
            Self::MediumDigit { row, column, digit } => op(Bars, "Medium digit", &[0x6F])
                .byte("Row", row, if traits.half_digits { 0..=height } else { 1..=height.saturating_sub(1) })
                .byte("Column", column, 1..=width).byte("Digit", digit, 0..=9)
                .with(Feature::MediumDigits).needs(height >= 2, "medium digits take two rows")
                .help("One column wide and two rows high."),
            Self::LargeDigit { column, digit } => op(Bars, "Large digit", &[0x23])
                .byte("Column", column, 1..=width.saturating_sub(2)).byte("Digit", digit, 0..=9)
                .on(&[C, X, E, L, O]).needs(height >= 4, "large digits take four rows")
                .help("Three columns wide and four rows high."),

            Self::GpoOn(number) => switch_output("Output on", &[0x57], number)
                .help("Switches a general purpose output (GPO) on."),
            Self::GpoOff(number) => switch_output("Output off", &[0x56], number)
                .help("Switches a general purpose output (GPO) off."),

            Self::StartupScreen(rows) => op(Startup, "Start-up screen", &[0x40]).field("Rows", Value::Rows(rows))
                .not_on(&[C, H, Generic]).saves(device.startup_length())
                .help("What the display shows when it is switched on."),
            Self::SaveStartupGlyph { slot, rows } => op(Startup, "Save start-up glyph", &[0xC2]).glyph(slot, rows)
                .with(Feature::StartupGlyphs).saves(8)
                .help("A glyph for the start-up screen. The live glyphs stay as they are."),
            Self::StartupGpo { number, on } => op(Startup, "Start-up output", &[0xC3]).field("Output", output(number))
                .choice("State", on, [0, 1]).with(Feature::StartupOutputs).saves(1)
                .help("The state of an output at the next power-up."),

            Self::Remember(on) => op(Memory, "Remember", &[0x93]).choice("State", on, [0, 1])
                .with(Feature::Remember).saves_if(traits.remember_outlasts_power)
                .help("While it is on, every change of a setting is written to permanent memory."),
            Self::DataLock(locks) => {
                let locking = *locks != Locks::NONE;
                let spec = op(Memory, "Data lock", &[0xCA, 0xF5, 0xA0]).field("Locks", Value::Locks(locks))
                    .with(Feature::DataLock)
                    .help("Locks until power-off, though some firmware saves it. An empty list unlocks.");
                match traits.lock_memory {
                    LockMemory::Temporary => spec,
                    LockMemory::SavedByOlderFirmware => spec.hazard_if(locking,
                        "Older firmware keeps this lock after a power cycle. DataLock([]) lifts it."),
                    LockMemory::Remembered => spec.remembered().hazard_if(locking, LOCK_HAZARD),
                    LockMemory::Saved => spec.saves(1).hazard_if(locking, LOCK_HAZARD)
                        .help("On this model it locks now and at every start-up. An empty list unlocks."),
                }
            }
            Self::SaveDataLock(locks) => op(Memory, "Save data lock", &[0xCB, 0xF5, 0xA0])
                .hazard_if(*locks != Locks::NONE, LOCK_HAZARD)
                .field("Locks", Value::Locks(locks)).with(Feature::DataLock).saves(1)
                .help("Locks now and at every start-up. An empty list unlocks."),
            Self::DisplaySize { columns, rows } => op(Memory, "Display size", &[0xD1])
                .byte("Columns", columns, 1..=20).byte("Rows", rows, 1..=4).on(&[A]).saves(2)
                .help("Tells the backpack the size of its display."),

            Self::FlowControlOn { full, empty } => op(Link, "Flow control on", &[0x3A])
                .byte("Full", full, 0..=80).byte("Empty", empty, 0..=80).on(&[M, X, O])
                .help("Asks for a pause with this many bytes free (16 or more behind a PC), until this many are left."),
            Self::FlowControlOff => op(Link, "Flow control off", &[0x3B]).on(&[M, X, O])
                .help("The display no longer reports a full buffer."),
            Self::BaudRate(value) => op(Link, "Baud rate", &[0x39])
                .field("Rate", Value::Listed {
                    value,
                    options: traits.baud_codes.iter().copied()
                        .filter(|&(rate, _)| model.bauds().any(|has| has == rate)).collect(),
                })
                .with(Feature::BaudRate).saves(1).other_generation_would(MISREAD).hazard_if(true, BAUD_HAZARD)
                .help("Changes the display's own rate at once. The port follows it."),
            Self::CustomBaudRate(value) => op(Link, "Custom baud rate", &[0xA4])
                .field("Rate", Value::Number { value, range: 977..=153_800, wire: WireForm::Divisor })
                .on(&[L]).saves(2).other_generation_would(MISREAD).hazard_if(true, BAUD_HAZARD)
                .help("Any rate that the display can meet within 3 %. The port follows it."),
            Self::I2cAddress(value) => op(Link, "I2C address", &[0x33])
                .field("Address", Value::Number { value, range: 0x10..=0xEE, wire: WireForm::Address }).on(&[E, L, O]).saves(1)
                .hazard_if(true, "Over I2C the display will answer only at the new address, even after a power cycle.")
                .help("The 8-bit write address, which is even, from 0x10 to 0xEE. I2C reserves the others. The default is 0x50."),
            Self::ReplyProtocol(protocol) => op(Link, "Reply protocol", &[0xA0])
                .hazard_if(*protocol == ReplyProtocol::I2c, "The serial port will get no more answers or keys.")
                .choice("Answer over", protocol, [0, 1]).on(&[L]).saves(1)
                .help("Where the display sends its answers and keys."),

            Self::ReadModuleType => op(Identity, "Read module type", &[0x37]).not_on(&[A]).asks(Query::ModuleType)
                .help("Asks for the model's id."),
            Self::ReadVersion => op(Identity, "Read version", &[0x36]).on(&[M, X, E, L, O]).asks(Query::Version)
                .help("Asks for the firmware version."),
            Self::ReadSerialNumber => op(Identity, "Read serial number", &[0x35]).on(&[M, X, O])
                .asks(Query::SerialNumber)
                .help("Asks for the two-byte serial number."),
            Self::SetSerialNumber(number) => {
                let spec = op(Identity, "Set serial number", &[0x34]).field("Number", Value::Serial(number))
                    .on(&[M, X, O]).saves(2).other_generation_would("misread it and save the next 14 bytes as customer data")
                    .hazard_if(true, "A serial number can be set only once in a display's life.")
                    .help("Works once in the display's life.");
                if traits.echoes_serial_number { spec.asks(Query::SerialNumber) } else { spec }
            }
            Self::ReadCustomerData => op(Identity, "Read customer data", &[0x35]).on(&[L]).asks(Query::CustomerData)
                .help("Asks for the 16 characters of your own."),
            Self::WriteCustomerData(value) => op(Identity, "Write customer data", &[0x34])
                .field("Text", Value::Padded { value, length: 16, exact: false }).on(&[L]).saves(16)
                .other_generation_would("misread it and burn its once-only serial number")
                .help("Up to 16 characters of your own, such as a unit number."),

            Self::KeyAutoTransmit(on) => op(Inputs, "Key auto-transmit", &[]).choice("State", on, [0x4F, 0x41])
                .with(Feature::Keypad).remembered()
                .help("On, keys are sent as they are pressed. Off, up to 10 wait to be polled."),
            Self::PollKey => op(Inputs, "Poll key", &[0x26]).with(Feature::Keypad).asks(Query::Key)
                .help("Asks for the oldest waiting key. Needs auto-transmit off."),
            Self::ClearKeyBuffer => op(Inputs, "Clear key buffer", &[0x45]).with(Feature::Keypad)
                .help("Forgets the keys that wait to be polled."),
            Self::KeyDebounce(ticks) => op(Inputs, "Key debounce", &[0x55]).byte("Ticks", ticks, 0..=255)
                .with(Feature::Keypad).remembered()
                .help("How long a key must stay down, in ticks of 6.554 ms."),
            Self::KeyRepeat(mode) => op(Inputs, "Key repeat", &[0x7E]).choice("Mode", mode, [0, 1])
                .with(Feature::Keypad).remembered()
                .help("A held key repeats, or sends one code down and another up."),
            Self::KeyRepeatOff => op(Inputs, "Key repeat off", &[0x60]).with(Feature::Keypad)
                .help("A key sends one code, when it goes down."),
            Self::KeyCodes { down, up } => op(Inputs, "Key codes", &[0xD5])
                .field("Down", Value::Padded { value: down, length: 25, exact: true })
                .field("Up", Value::Padded { value: up, length: 25, exact: true })
                .on(&[L]).with(Feature::Keypad).needs(model.keypad_5x5, "it has no 5x5 keypad").saves(50)
                .help("The 25 codes, row by row, that keys send when pressed and when let go."),
            Self::OneWireSearch => op(Inputs, "1-Wire search", &[0xC8, 0x02]).with(Feature::OneWire)
                .asks(Query::OneWireSearch)
                .help("Lists the ROM code of every device on the bus."),
            Self::OneWire { reset, check_crc, append_crc, send, receive } =>
                op(Inputs, "1-Wire transaction", &[0xC8, 0x01])
                .field("Reset", Value::Choice { value: reset, codes: None })
                .field("Check CRC", Value::Choice { value: check_crc, codes: None })
                .field("Append CRC", Value::Choice { value: append_crc, codes: None })
                .field("Send", Value::Bytes(send))
                .field("Receive", Value::Number { value: receive, range: 0..=31, wire: WireForm::Absent })
                .with(Feature::OneWire).asks(Query::OneWire)
                .help("Sends bytes on the bus, then reads this many back."),
        }
    }

    /// The command in words, such as `Contrast 140`.
    pub fn summary(&self, device: &Device) -> String {
        let mut command = self.clone();
        let spec = command.spec(device);
        match spec.detail() {
            detail if detail.is_empty() => spec.title.to_owned(),
            detail => format!("{} {detail}", spec.title),
        }
    }

    pub fn memory(&self, device: &Device) -> Memory {
        self.clone().spec(device).memory
    }
}

impl Device {
    /// Whether the model has this command, whatever its values.
    pub fn has(&self, command: &Command) -> bool {
        command.clone().spec(self).lacking.is_none()
    }
}
