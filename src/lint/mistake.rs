//! The mistakes that a sender can make, and their messages.

use super::Code;
use crate::base::hex;
use crate::emulator::GlyphSet;
use crate::protocol::{Command, Device, PREFIX};

/// Where some bytes come from. That decides which rules apply, and how a remedy is worded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sender {
    Firmware,
    RawStep,
    NamedStep,
    /// A step that draws a whole screen.
    ScreenStep,
}

/// Equal values count as the same mistake made twice. A `title` is a command's title.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mistake {
    PrefixAsUtf8,
    PrefixAsQuestionMark,
    SevenDataBits,
    NumbersAsText,
    EscapesAsText,
    Utf8Text,
    Latin1Text,
    LineEnds,
    Noise,
    ModemProbe,
    Scrolls,
    WideCharacters,
    Terminator,
    MinutesLeftOut,
    GlyphRows,
    GlyphsNotLoaded(GlyphSet),
    /// With the set that is on the screen.
    GlyphsReplaced(GlyphSet),
    GlyphLoadedOver {
        slot: usize,
    },
    GlyphDefinedTwice {
        slot: usize,
    },
    GlyphUndefined {
        slot: usize,
    },
    BankOverwritten {
        bank: u32,
    },
    UnderTextLock,
    ScrollLocked,
    UnderCommandLock,
    UnknownCommand {
        opcode: u8,
    },
    CutShort {
        opcode: Option<u8>,
    },
    ParameterLeftOut {
        title: &'static str,
    },
    ParameterAsDigits {
        title: &'static str,
    },
    CountedFromZero {
        title: &'static str,
    },
    OutOfRange {
        title: &'static str,
        field: &'static str,
    },
    Wear {
        title: &'static str,
        remedy: WearRemedy,
    },
    WrongBaud {
        set: u32,
        expected: u32,
    },
    NeverStarted,
    NeverSwitchedOn,
    OutOfStep,
    HalfAByte,
    TextInGlyphs,
    BeyondTheGlass,
    WhileBusy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WearRemedy {
    TurnRememberOff,
    /// The command that makes the same change and saves nothing.
    SendInstead {
        title: &'static str,
    },
    SendSeldom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The offset in the stream, from 0. For a repeated mistake, the first offset.
    pub offset: u64,
    pub mistake: Mistake,
    pub count: u64,
}

impl Finding {
    pub(super) fn once(offset: u64, mistake: Mistake) -> Self {
        Self {
            offset,
            mistake,
            count: 1,
        }
    }

    /// The mistake's message, with how often it was made.
    pub fn message(&self, device: &Device) -> String {
        match (self.mistake.message(device, Sender::Firmware), self.count) {
            (message, 1) => message,
            (message, count) => format!("{message} ({count} times)"),
        }
    }
}

impl Mistake {
    pub fn code(self) -> Code {
        match self {
            Self::PrefixAsUtf8 => Code::PrefixAsUtf8,
            Self::PrefixAsQuestionMark => Code::PrefixAsQuestionMark,
            Self::SevenDataBits => Code::SevenDataBits,
            Self::NumbersAsText => Code::NumbersAsText,
            Self::EscapesAsText => Code::EscapesAsText,
            Self::Utf8Text => Code::Utf8Text,
            Self::Latin1Text => Code::Latin1Text,
            Self::LineEnds => Code::LineEnds,
            Self::Noise => Code::Noise,
            Self::ModemProbe => Code::ModemProbe,
            Self::Scrolls => Code::Scrolls,
            Self::WideCharacters => Code::WideCharacters,
            Self::Terminator => Code::StringTerminator,
            Self::MinutesLeftOut | Self::ParameterLeftOut { .. } => Code::MissingParameter,
            Self::GlyphRows => Code::GlyphRows,
            Self::GlyphsNotLoaded(_) => Code::GlyphsNotLoaded,
            Self::GlyphsReplaced(_) => Code::GlyphsReplaced,
            Self::GlyphLoadedOver { .. } | Self::GlyphDefinedTwice { .. } => Code::GlyphUnused,
            Self::GlyphUndefined { .. } => Code::GlyphUndefined,
            Self::BankOverwritten { .. } => Code::BankOverwritten,
            Self::UnderTextLock | Self::ScrollLocked | Self::UnderCommandLock => Code::Locked,
            Self::UnknownCommand { .. } => Code::UnknownCommand,
            Self::CutShort { .. } => Code::UnfinishedCommand,
            Self::ParameterAsDigits { .. } => Code::ParameterAsDigits,
            Self::CountedFromZero { .. } => Code::CountedFromZero,
            Self::OutOfRange { .. } => Code::OutOfRange,
            Self::Wear { .. } => Code::MemoryWear,
            Self::WrongBaud { .. } => Code::WrongBaud,
            Self::NeverStarted | Self::NeverSwitchedOn => Code::NeverStarted,
            Self::OutOfStep | Self::HalfAByte => Code::OutOfStep,
            Self::TextInGlyphs => Code::TextInGlyphMemory,
            Self::BeyondTheGlass => Code::BeyondTheGlass,
            Self::WhileBusy => Code::WriteWhileBusy,
        }
    }

    pub fn applies_to(self, sender: Sender) -> bool {
        match self {
            Self::GlyphsNotLoaded(_)
            | Self::GlyphsReplaced(_)
            | Self::GlyphLoadedOver { .. }
            | Self::BankOverwritten { .. }
            | Self::UnderCommandLock
            | Self::CutShort { .. }
            | Self::Wear { .. } => true,
            // Drivers do this all the time, and nothing wrong shows. In a script it is a wasted step.
            Self::GlyphDefinedTwice { .. } => sender != Sender::Firmware,
            // Only a screen says what it is meant to show.
            Self::GlyphUndefined { .. } | Self::UnderTextLock | Self::ScrollLocked => {
                sender == Sender::ScreenStep
            }
            // The others are garbled bytes, which no named step can send.
            _ => matches!(sender, Sender::Firmware | Sender::RawStep),
        }
    }

    /// The likely cause, and the remedy.
    pub fn message(&self, device: &Device, sender: Sender) -> String {
        let for_script = self
            .remedy_in_script()
            .filter(|_| sender != Sender::Firmware);
        let remedy = for_script.unwrap_or_else(|| self.remedy(device));
        format!("{} {remedy}", self.cause(device))
    }

    /// The remedy for a script, if it differs from the remedy for firmware.
    fn remedy_in_script(&self) -> Option<String> {
        Some(match *self {
            Self::GlyphsNotLoaded(set) => format!("Add {:?} before this step.", set.init()?),
            Self::GlyphLoadedOver { .. } => "Define the glyph after this step.".into(),
            Self::UnderCommandLock | Self::UnderTextLock => {
                "Lock last, or unlock first with DataLock([]).".into()
            }
            Self::CutShort { .. } => "Add the missing bytes.".into(),
            Self::Wear {
                remedy: WearRemedy::TurnRememberOff,
                ..
            } => "Add Remember(false) once the settings are saved.".into(),
            Self::Wear {
                remedy: WearRemedy::SendInstead { title },
                ..
            } => format!("Use the step \"{title}\", and save once at the end."),
            _ => return None,
        })
    }

    #[rustfmt::skip]
    pub fn cause(&self, device: &Device) -> String {
        let model = &device.model.name;
        match *self {
            Self::PrefixAsUtf8 => "The command prefix FE went out as UTF-8, so the command prints as text.".into(),
            Self::PrefixAsQuestionMark =>
                "An ASCII encoder seems to have turned the command prefix FE into \"?\", so the command prints \
                 as text.".into(),
            Self::SevenDataBits =>
                "The command prefix FE seems to have arrived as 7E, as it does with seven data bits, so the \
                 command prints as text.".into(),
            Self::NumbersAsText => "A command's numbers seem to have been printed as text, digit by digit.".into(),
            Self::EscapesAsText =>
                "An escape such as \\xFE was not expanded, so the command prints as text.".into(),
            Self::Utf8Text =>
                "Some text looks like UTF-8, which shows as two or three wrong characters for each.".into(),
            Self::WideCharacters =>
                "Each byte seems to be followed by 00, as in UTF-16 or an array of 16-bit numbers.".into(),
            Self::Terminator =>
                "A 00 follows some text and prints glyph 0, which was never defined. It is likely a C string's \
                 terminator.".into(),
            Self::MinutesLeftOut =>
                "Backlight on seems to have come without its minutes, so it took the next byte for them and \
                 that byte is lost.".into(),
            Self::GlyphRows =>
                "A glyph has rows over 31, and only their five low bits show. C reads binary digits such as \
                 00100 as octal.".into(),
            Self::GlyphsNotLoaded(set) =>
                format!("The glyphs for {} are not loaded, so other shapes show in their place.", set.name()),
            Self::GlyphsReplaced(set) =>
                format!("The glyphs are replaced while {} are shown, so those cells change shape.", set.name()),
            Self::GlyphLoadedOver { slot } | Self::GlyphDefinedTwice { slot } =>
                format!("Glyph {slot} is replaced before it has been used."),
            Self::GlyphUndefined { slot } =>
                format!("This prints glyph {slot}, which no step has defined, so any shape may show."),
            Self::BankOverwritten { bank } => format!(
                "Bank {bank} holds the pieces of {}, and one of them is overwritten permanently.",
                GlyphSet::BANKS[bank as usize].name()),
            Self::UnderTextLock => "The text lock is on, so this screen does not show.".into(),
            Self::ScrollLocked =>
                "The settings lock keeps auto scroll on, so writing the last cell scrolls this screen.".into(),
            Self::UnderCommandLock =>
                "The command lock is on, so a command was ignored and its parameters print as text.".into(),
            Self::UnknownCommand { opcode } if device.model.is_plain_module() =>
                format!("{} is an unknown command on the {model}, and its bridge ignores it.", hex(&[PREFIX, opcode])),
            Self::UnknownCommand { opcode } => format!(
                "{} is an unknown command on the {model}. Any parameters after an unknown opcode print as text.",
                hex(&[PREFIX, opcode])),
            Self::CutShort { opcode } => format!(
                "The command {} was cut short. It is unfinished, so it takes the next bytes as its end.",
                hex(&[&[PREFIX], opcode.as_slice()].concat())),
            Self::ParameterLeftOut { title } => format!(
                "{title} seems to lack a parameter, so it took the prefix of the next command, which prints \
                 as text."),
            Self::ParameterAsDigits { title } =>
                format!("{title} seems to have come with ASCII digits in place of its values."),
            Self::CountedFromZero { title } =>
                format!("{title} came with a 0, which is out of range: the display counts from 1."),
            Self::OutOfRange { title, field } =>
                format!("{title} came with its {} out of range on the {model}.", field.to_lowercase()),
            Self::Wear { title, .. } =>
                format!("{title} keeps writing permanent memory, which lasts about 100,000 writes."),
            Self::WrongBaud { set, expected } => format!(
                "The port is set to {set} baud, and the {model} listens at {expected}. At the wrong baud rate \
                 a real display shows garbage."),
            Self::Latin1Text => "Text is in Latin-1 or Windows-1252, and this ROM has other characters at those codes.".into(),
            Self::LineEnds =>
                "A command got 0D 0A where it wants the number 10, so the port or the language translates line ends.".into(),
            Self::Noise =>
                "These bytes are mostly noise. The baud rate is wrong, or one end uses RS-232 levels and the other TTL.".into(),
            Self::ModemProbe => "\"AT\" comes again and again, so a program such as ModemManager takes the port for a modem.".into(),
            Self::Scrolls => "Text fills the last cell while auto scroll is on, so the whole screen scrolls.".into(),
            Self::NeverStarted =>
                "The controller was never started, so it takes each nibble for a whole byte.".into(),
            Self::NeverSwitchedOn =>
                "The controller was never started fully: its display is still off, so no text shows.".into(),
            Self::OutOfStep =>
                "The nibbles are out of step: the two halves of a byte differ in RS or RW, so one was lost or \
                 added. All that follows is garbled.".into(),
            Self::HalfAByte => "The bytes end after half a byte, so the next nibbles will be out of step.".into(),
            Self::TextInGlyphs => "Text goes to glyph memory, so it spoils glyphs and does not show.".into(),
            Self::BeyondTheGlass => format!("Text goes to an address beyond the glass of the {model}, so it does not show."),
            Self::WhileBusy => "A write came while the controller was still busy, so it may be lost.".into(),
        }
    }

    #[rustfmt::skip]
    pub fn remedy(&self, device: &Device) -> String {
        match *self {
            Self::PrefixAsUtf8 | Self::PrefixAsQuestionMark =>
                "Write commands as bytes and not as a string: b\"\\xFE\" in Python, a byte[] in C#.".into(),
            Self::SevenDataBits => "Set the port to 8 data bits, no parity and 1 stop bit.".into(),
            Self::NumbersAsText =>
                "Send each number as one byte: Serial.write(254), and not Serial.print(254).".into(),
            Self::EscapesAsText =>
                "Use a call that expands escapes, such as printf '\\376' in a shell, or send the bytes as \
                 numbers.".into(),
            Self::Utf8Text => format!("Send one code of the {:?} ROM for each character.", device.rom),
            Self::WideCharacters => "Send one byte for each character or number.".into(),
            Self::Terminator => "Send strlen(text) bytes, and not sizeof(text).".into(),
            Self::MinutesLeftOut => "Send FE 42 00 to keep the light on.".into(),
            Self::GlyphRows => "Write each of the 8 rows as 0 to 31, such as 0b00100.".into(),
            Self::GlyphsNotLoaded(set) => set.init().map_or_else(String::new, |init|
                format!("Send {} ({init:?}) first.", hex(&init.encode(device).unwrap_or_default()))),
            Self::GlyphsReplaced(_) => "Clear the screen first.".into(),
            Self::GlyphLoadedOver { .. } => "Define it after the bars or digits are loaded.".into(),
            Self::GlyphDefinedTwice { .. } => "Remove the earlier step, or use another slot.".into(),
            Self::GlyphUndefined { slot } => format!("Add a DefineGlyph for slot {slot} before it."),
            Self::BankOverwritten { .. } => "Bank 0 is free for your own glyphs.".into(),
            Self::ScrollLocked => "Send AutoScroll(false) before locking.".into(),
            Self::UnderCommandLock | Self::UnderTextLock => "Lock last, or unlock first with FE CA F5 A0 00.".into(),
            Self::UnknownCommand { opcode: 0 } => "Check the opcode, and that each number goes out as one byte.".into(),
            Self::UnknownCommand { opcode: b'8' } =>
                "38 is the digit \"8\": send an opcode such as 88 as one byte, and not as text.".into(),
            Self::UnknownCommand { opcode } => match refusal_of(opcode, device) {
                Some(refusal) => format!("{refusal} Leave it out, or check the model."),
                None => "Check the opcode, and the model.".into(),
            },
            Self::CutShort { .. } => "Send all its parameters.".into(),
            Self::ParameterAsDigits { title } =>
                format!("Send each as one byte, such as 05 and not \"5\": {}.", layout_of(title, device)),
            Self::ParameterLeftOut { title } | Self::CountedFromZero { title } | Self::OutOfRange { title, .. } =>
                format!("It takes {}.", layout_of(title, device)),
            Self::Wear { remedy, .. } => match remedy {
                WearRemedy::TurnRememberOff => "Turn Remember off with FE 93 00 once the settings are saved.".into(),
                WearRemedy::SendInstead { title } =>
                    format!("Save once, and from then on send {title}: {}.", layout_of(title, device)),
                WearRemedy::SendSeldom => format!(
                    "The {} has no way to do that without saving, so send it seldom, and never in a fade or a loop.",
                    device.model.name),
            },
            Self::WrongBaud { expected, .. } => format!("Open the port at {expected} baud."),
            Self::Latin1Text => format!("Send the ROM's own codes, such as {} for °, or draw the characters as glyphs.",
                hex(&device.rom.encode("°").unwrap_or_default())),
            Self::LineEnds => "Open the port in binary or raw mode, and write bytes instead of text.".into(),
            Self::Noise => format!("Check both ends. The {} starts at {} baud.", device.model.name, device.model.default_baud()),
            Self::ModemProbe => "Stop ModemManager, or give the port ID_MM_DEVICE_IGNORE in a udev rule.".into(),
            Self::Scrolls => "Turn auto scroll off with FE 52.".into(),
            Self::NeverStarted =>
                "First send the nibbles 3, 3, 3 and 2. If the capture began later, capture from power-up.".into(),
            Self::NeverSwitchedOn => "Send the instruction 0C.".into(),
            Self::OutOfStep => "Redrawing does not cure that. Start it again with the nibbles 3, 3, 3 and 2.".into(),
            Self::HalfAByte => "Send both nibbles of each byte, unless the capture was only cut here.".into(),
            Self::TextInGlyphs => "After a glyph, set a screen address first: the instruction 80 plus the address.".into(),
            Self::BeyondTheGlass => {
                let starts: Vec<_> = (0..device.rows as usize).map(|row| device.address_of(0, row)).collect();
                format!("Its rows start at {}, and have {} cells.", hex(&starts), device.columns)
            }
            Self::WhileBusy => "Wait 5 ms after the first nibble, and after Clear and Home.".into(),
        }
    }
}

fn layout_of(title: &str, device: &Device) -> String {
    let of_sample = |mut sample: Command| {
        let spec = sample.spec(device);
        (spec.title == title).then(|| spec.layout())
    };
    let layout = Command::samples().into_iter().find_map(of_sample);
    layout.unwrap_or_default()
}

/// Why this model lacks a command that others have.
fn refusal_of(opcode: u8, device: &Device) -> Option<String> {
    Command::samples().into_iter().find_map(|mut sample| {
        let spec = sample.spec(device);
        if spec.opcode.first() == Some(&opcode) {
            spec.refusal()
        } else {
            None
        }
    })
}
