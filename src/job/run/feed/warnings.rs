//! Warnings about live values. None of them stops the display, and each kind is printed once.

use std::io;

use super::lines::MAX_LINE_BYTES;
use crate::layout::Fault;
use crate::link::PortFault;
use crate::protocol::EncodeError;
use crate::script::{NotSet, UnknownScreen};

#[derive(Debug, thiserror::Error)]
pub enum LiveWarning {
    #[error("It is longer than the limit of {MAX_LINE_BYTES} bytes, and is left out.")]
    TooLong,
    #[error("It is not UTF-8 text, and is left out.")]
    NotText,
    #[error(
        "It is left out. Write name=value, name+=value, name:value pairs of known names, a JSON object of several, show NAME, key down, close, backlight off or output 1 on."
    )]
    NoForm,
    #[error("It is left out. {0}")]
    NoKey(&'static str),
    #[error("It is left out. {0}")]
    Control(#[from] EncodeError),
    #[error(
        "It is left out, because the {0} may save this setting each time, which wears its memory out."
    )]
    MayBeSaved(&'static str),
    #[error(
        "It is left out, because its JSON breaks off at column {0}. Write one whole object on each line."
    )]
    BrokenJson(usize),
    #[error("The value of \"{0:.60}\" shows as dashes. Give a string or a number.")]
    NoValue(String),
    #[error(transparent)]
    Variable(#[from] NotSet),
    #[error(transparent)]
    Screen(#[from] UnknownScreen),
    #[error("The value is taken, but {0}")]
    Value(Fault),
    #[error("With the present values, {0}")]
    Picture(Fault),
    #[error("Nothing more can be read: {0}.")]
    Unreadable(io::Error),
    #[error("{0} Waiting for it to come back.")]
    PortLost(PortFault),
}

impl LiveWarning {
    fn kind(&self) -> &'static str {
        match self {
            Self::TooLong => "a line that is too long",
            Self::NotText => "a line in another encoding",
            Self::NoForm => "a line of no known form",
            Self::NoKey(_) => "an unknown key",
            Self::Control(_) => "a setting that the display can't take",
            Self::MayBeSaved(_) => "a setting that the display may save",
            Self::BrokenJson(_) => "a broken object",
            Self::NoValue(_) => "a list or an object as a value",
            Self::Variable(NotSet::Variable(_)) => "an unknown variable",
            Self::Variable(NotSet::Language { .. }) => "an unknown language",
            Self::Variable(_) => "a push that no graph can take",
            Self::Screen(_) => "an unknown screen",
            Self::Value(Fault::Undrawable { .. }) => "a letter that can't be drawn",
            Self::Value(Fault::NoSuchChoice { .. }) => "a choice that has no text",
            Self::Value(Fault::NotBig { .. }) => "a value that big digits can't show",
            Self::Value(_) => "a value that its field can't show",
            Self::Picture(Fault::TooWide { .. } | Fault::LabelTooWide { .. }) => {
                "a row that is too wide"
            }
            Self::Picture(Fault::LosesAccents { .. }) => {
                "letters without their accents or as capitals"
            }
            Self::Picture(_) => "too few glyph slots",
            Self::Unreadable(_) => "input that can't be read",
            Self::PortLost(_) => "a lost port",
        }
    }
}

pub struct Warnings {
    say: Box<dyn FnMut(String) + Send>,
    /// The count of each kind, in order of first occurrence.
    counts: Vec<(&'static str, u64)>,
}

impl Warnings {
    pub fn new(say: impl FnMut(String) + Send + 'static) -> Self {
        Self {
            say: Box::new(say),
            counts: Vec::new(),
        }
    }

    pub fn add(&mut self, line: Option<u64>, warning: &LiveWarning) {
        let kind = warning.kind();
        if let Some((_, count)) = self.counts.iter_mut().find(|(other, _)| *other == kind) {
            *count += 1;
            return;
        }
        self.counts.push((kind, 1));
        (self.say)(match line {
            Some(line) => format!("line {line}: {warning}"),
            None => warning.to_string(),
        });
    }

    pub fn sum_up(&mut self) {
        for (kind, count) in self.counts.iter().filter(|(_, count)| *count > 1) {
            (self.say)(format!("{count} times in all: {kind}."));
        }
    }
}
