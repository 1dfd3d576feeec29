//! Why a step can't be done.

use super::{NotSet, UnknownScreen, UnknownVariable};
use crate::layout::NotANumber;
use crate::lint::Code;
use crate::notation::NotationError;
use crate::protocol::{EncodeError, MissingCharacter};
use crate::script::MAX_VALUE_BYTES;

#[derive(Debug, thiserror::Error)]
pub enum StepError {
    #[error("{0} Remove the step, or choose another model.")]
    Lacking(String),
    #[error("{0}")]
    Encoding(EncodeError),
    #[error("{0}")]
    Character(MissingCharacter),
    #[error("Raw can't be read. {0}")]
    Raw(NotationError),
    #[error("Expect needs a query that the display answers, such as {example}.")]
    NoQuery { example: String },
    #[error("Expect needs a query, and the {model} answers none. Remove the step.")]
    NeverAnswers { model: &'static str },
    #[error("A key is one character, such as \"A\". Leave it out to take any key.")]
    NoKey,
    #[error("TestKeys needs the keys to wait for, such as \"ABCDE\".")]
    NoKeys,
    #[error("A key is one character, such as \"A\".")]
    NoKeyToPress,
    #[error("Navigate needs a screen to start from. Put a Show before it.")]
    NothingToNavigate,
    #[error("ExpectText needs a text. For a blank screen, use ExpectScreen(rows: []).")]
    NoTextToExpect,
    #[error(
        "This text takes {cells} cells, so it can't stand in a row of {room}. Expect a part of it."
    )]
    WiderThanARow { cells: usize, room: usize },
    #[error("The {model} has no output {number}. Its last is {outputs}, and they count from 1.")]
    NoOutput {
        number: u32,
        outputs: u32,
        model: &'static str,
    },
    #[error(transparent)]
    Screen(#[from] UnknownScreen),
    #[error(transparent)]
    Variable(#[from] UnknownVariable),
    #[error(transparent)]
    NotSet(#[from] NotSet),
    #[error("{0} For a plain $, write ${{$}}.")]
    UnknownName(UnknownVariable),
    #[error("\"${{{0}\" lacks its \"}}\". Add that, or write ${{$}} for a plain $.")]
    Unclosed(String),
    /// The check ignores this error, because a run requires the value before it starts.
    #[error("The variable \"{0}\" must be filled in, since this step needs its number.")]
    Unfilled(String),
    #[error("{title} needs a number, and \"{value}\" {cause}.")]
    NotANumber {
        title: &'static str,
        value: String,
        cause: NotANumber,
    },
    #[error("{title}: {value} is out of range. Use a whole number, 0 or more.")]
    NotWhole { title: &'static str, value: String },
    #[error("{0} must be confirmed, so it takes no variable. Write the number itself.")]
    VariableInHazard(&'static str),
    #[error("This Count never reaches `to`. Set `by` to 1 or more, also when counting down.")]
    NeverGetsThere,
    #[error(
        "With its variables filled in, the text is past the limit of {MAX_VALUE_BYTES} bytes. Shorten it."
    )]
    ValueTooLong,
}

impl StepError {
    pub fn code(&self) -> Code {
        match self {
            Self::Encoding(error) => error.into(),
            Self::NotSet(error) => error.code(),
            Self::Lacking(_) | Self::NeverAnswers { .. } => Code::NotOnModel,
            Self::NothingToNavigate => Code::MisplacedStep,
            Self::Character(_) => Code::MissingCharacter,
            Self::Raw(_) => Code::UnreadableBytes,
            Self::NoKeys | Self::NoTextToExpect | Self::Unfilled(_) => Code::MissingValue,
            Self::NoQuery { .. } | Self::NoKey | Self::NoKeyToPress | Self::NotANumber { .. } => {
                Code::InvalidValue
            }
            Self::NoOutput { .. } | Self::NotWhole { .. } | Self::NeverGetsThere => {
                Code::OutOfRange
            }
            Self::WiderThanARow { .. } => Code::TooWide,
            Self::Screen(_) | Self::Variable(_) | Self::UnknownName(_) => Code::UnknownName,
            Self::Unclosed(_) => Code::UnclosedName,
            Self::VariableInHazard(_) => Code::MisplacedName,
            Self::ValueTooLong => Code::PastLimit,
        }
    }
}
