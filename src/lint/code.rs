//! The stable name of each kind of problem. JSON output holds these, so none may be renamed.

use serde::Serialize;

use crate::layout::Fault;
use crate::protocol::{EncodeError, ValueError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    // The file.
    UnreadableFile,
    Syntax,
    UnknownVersion,
    UnknownModel,
    PastLimit,

    // Names and values.
    UnknownName,
    UnclosedName,
    DuplicateName,
    MisplacedName,
    MissingValue,
    InvalidValue,
    OutOfRange,
    NotOnModel,

    // Steps.
    UnreadableBytes,
    EmptyRaw,
    MisplacedStep,
    UnreachableStep,
    NotExportable,
    NotOnPort,

    // Screens.
    TooManyRows,
    TooWide,
    TooTall,
    Overlap,
    ControlCharacter,
    MissingCharacter,
    NumberTooWide,
    TooFewSlots,
    AccentsLost,
    NoStartupGlyphs,
    MissingTranslation,
    UnknownLanguage,
    HoldsItself,

    // What commands do to the display.
    UnfinishedCommand,
    UnknownCommand,
    FanCommand,
    GlyphsNotLoaded,
    GlyphsReplaced,
    GlyphUnused,
    GlyphUndefined,
    BankOverwritten,
    Locked,
    RememberLeftOn,
    RememberUnused,
    MemoryWear,

    // How a program has garbled its bytes.
    PrefixAsUtf8,
    PrefixAsQuestionMark,
    SevenDataBits,
    NumbersAsText,
    EscapesAsText,
    Utf8Text,
    WideCharacters,
    StringTerminator,
    MissingParameter,
    ParameterAsDigits,
    CountedFromZero,
    GlyphRows,
    WrongBaud,
    LineEnds,
    Latin1Text,
    Noise,
    ModemProbe,
    Scrolls,

    // What a program does to a backpack.
    NeverStarted,
    OutOfStep,
    TextInGlyphMemory,
    BeyondTheGlass,
    WriteWhileBusy,
}

impl From<&Fault> for Code {
    fn from(fault: &Fault) -> Self {
        match fault {
            Fault::TooManyRows { .. } => Self::TooManyRows,
            Fault::TooWide { .. } => Self::TooWide,
            Fault::TooTall { .. } => Self::TooTall,
            Fault::Overlap { .. } => Self::Overlap,
            Fault::ControlCharacter { .. } | Fault::ControlInValue { .. } => Self::ControlCharacter,
            Fault::UnknownName { .. } | Fault::UnknownVariable { .. } => Self::UnknownName,
            Fault::Unclosed { .. } => Self::UnclosedName,
            Fault::TextTooLong | Fault::NestedTooDeep { .. } | Fault::TooManyPieces { .. } => {
                Self::PastLimit
            }
            Fault::MissingTranslation { .. } => Self::MissingTranslation,
            Fault::HoldsItself { .. } => Self::HoldsItself,
            Fault::TallInside { .. } | Fault::FieldInPlainText { .. } => Self::MisplacedName,
            Fault::TextTooWide { .. } | Fault::LabelTooWide { .. } => Self::TooWide,
            Fault::TallLabel { .. } => Self::TooTall,
            Fault::BadItem { .. } => Self::InvalidValue,
            Fault::UnknownInItem { .. } => Self::UnknownName,
            Fault::MenuSize { .. } => Self::OutOfRange,
            Fault::MenuCircle => Self::HoldsItself,
            Fault::MenuTooDeep { .. } => Self::PastLimit,
            Fault::WideDecimalPoint | Fault::Conflict { .. } | Fault::NotHex { .. } => {
                Self::InvalidValue
            }
            Fault::MisplacedField { .. } | Fault::GlyphInText { .. } => Self::MisplacedName,
            Fault::NameClash { .. } => Self::DuplicateName,
            Fault::OutOfRange { .. } | Fault::EmptyRange { .. } => Self::OutOfRange,
            Fault::NotANumber { .. } | Fault::NoSuchChoice { .. } | Fault::NotBig { .. } => {
                Self::InvalidValue
            }
            Fault::NumberTooWide { .. } => Self::NumberTooWide,
            Fault::Undrawable { .. } => Self::MissingCharacter,
            Fault::TooManyPictures { .. } | Fault::TooManyLetters { .. } => Self::TooFewSlots,
            Fault::LosesAccents { .. } | Fault::PlainAtStartup { .. } => Self::AccentsLost,
            Fault::NoStartupGlyphs { .. } => Self::NoStartupGlyphs,
        }
    }
}

impl From<&EncodeError> for Code {
    fn from(error: &EncodeError) -> Self {
        let EncodeError::Value { problem, .. } = error else {
            return Self::NotOnModel;
        };
        match problem {
            ValueError::OutOfRange { .. } | ValueError::BaudTooFarOff { .. } => Self::OutOfRange,
            ValueError::NoSpeedLock { .. } => Self::NotOnModel,
            ValueError::Character(_) => Self::MissingCharacter,
            ValueError::TooManyRows { .. } => Self::TooManyRows,
            ValueError::RowTooLong { .. } => Self::TooWide,
            ValueError::ControlInRow { .. } => Self::ControlCharacter,
            ValueError::TooLong { .. }
            | ValueError::TooManyBytes { .. }
            | ValueError::WrongLength { .. }
            | ValueError::SerialNumber(_) => Self::InvalidValue,
        }
    }
}
