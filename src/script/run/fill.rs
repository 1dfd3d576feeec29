//! Puts the values of variables into a step.

use std::mem::{Discriminant, discriminant};
use std::sync::LazyLock;

use super::{StepError, UnknownVariable};
use crate::layout::{Decimal, Piece, escaped, filled_length, names, nfc, pieces, unclosed_name};
use crate::protocol::{Command, Device, Model, Rom, SerialNumber, Value};
use crate::script::{Described, MAX_VALUE_BYTES, QuotedNumber, StepKind, Variables, is_same_name};

impl StepKind {
    /// The step with each `${name}` replaced by its value.
    pub(super) fn try_filled(&self, values: &Variables) -> Result<Self, StepError> {
        let mut kind = self.clone();
        for text in kind.texts() {
            if text.contains("${") {
                *text = filled_text(text, values)?;
            }
        }
        Ok(kind)
    }

    /// The filled step, for messages. A step that can't be filled in is returned as written.
    pub fn filled(&self, values: &Variables) -> Self {
        self.try_filled(values).unwrap_or_else(|_| self.clone())
    }

    /// Escapes the step's texts, so that no variable is filled in.
    pub fn escaped(mut self) -> Self {
        if self.may_hold_names() {
            self.texts()
                .into_iter()
                .for_each(|text| *text = escaped(text));
        }
        self
    }

    /// False for raw bytes and most commands, so that their fields need not be searched.
    pub(super) fn may_hold_names(&self) -> bool {
        static WITH_TEXT: LazyLock<Vec<Discriminant<Command>>> = LazyLock::new(|| {
            let mut samples = Command::samples();
            samples.retain(|sample| !StepKind::from(sample.clone()).texts().is_empty());
            samples.iter().map(discriminant).collect()
        });
        match self {
            Self::Command(Command::Text(text)) => text.contains("${"),
            Self::Command(Command::SetSerialNumber(number)) => {
                matches!(number, SerialNumber::Quoted(_))
            }
            Self::Command(command) => WITH_TEXT.contains(&discriminant(command)),
            Self::Raw(_) => false,
            _ => true,
        }
    }

    pub fn is_filled_from(&self, variable: &str) -> bool {
        let mut kind = self.clone();
        let texts = kind.texts();
        texts
            .iter()
            .flat_map(|text| names(text))
            .any(|name| is_same_name(name, variable))
    }

    /// Whether it gives the variable another value.
    pub fn changes(&self, name: &str) -> bool {
        matches!(self, Self::Set { variable, .. } | Self::Push { variable, .. } | Self::Count { variable, .. } if is_same_name(variable, name))
    }

    /// The strings that may contain a `${name}`.
    pub fn texts(&mut self) -> Vec<&mut String> {
        if let Self::Computed { numbers, .. } = self {
            return numbers.iter_mut().map(|number| &mut number.text).collect();
        }
        match self.describe() {
            Described::Command(command) => {
                // Which fields are text does not depend on the model.
                let fields = command
                    .spec(&Device::new(Model::first(), Rom::default()))
                    .fields;
                fields
                    .into_iter()
                    .flat_map(|field| of_command(field.value))
                    .collect()
            }
            Described::Step(description) => {
                let fields = description.fields.into_iter();
                fields.flat_map(|field| field.value.texts()).collect()
            }
        }
    }
}

pub(super) fn filled_text(text: &str, values: &Variables) -> Result<String, StepError> {
    if filled_length(text, values) > MAX_VALUE_BYTES {
        return Err(StepError::ValueTooLong);
    }
    let value = |name| values.get(nfc(name).as_ref());
    let filled = |piece| match piece {
        Piece::Name(name) => match value(name) {
            Some(value) => Ok(value.as_str()),
            None => Err(StepError::UnknownName(UnknownVariable::among(name, values))),
        },
        Piece::Text(text) => match unclosed_name(text).filter(|name| value(name).is_some()) {
            Some(name) => Err(StepError::Unclosed(name.to_owned())),
            None => Ok(text),
        },
    };
    pieces(text).map(filled).collect()
}

fn of_command(value: Value<'_>) -> Vec<&mut String> {
    match value {
        Value::Text(text)
        | Value::Padded { value: text, .. }
        | Value::Serial(SerialNumber::Quoted(text)) => vec![text],
        Value::Rows(rows) => rows.iter_mut().collect(),
        _ => Vec::new(),
    }
}

/// Parses the quoted numbers, which must be filled in already, and puts them into the command.
pub(super) fn with_numbers(
    mut command: Command,
    numbers: &[QuotedNumber],
    device: &Device,
) -> Result<Command, StepError> {
    let spec = command.spec(device);
    let title = spec.title;
    for (place, field) in spec.fields.into_iter().enumerate() {
        if let Some(number) = numbers.iter().find(|number| number.place == place)
            && let Value::Number { value, .. } | Value::Listed { value, .. } = field.value
        {
            *value = whole_number(&number.text, title)?;
        }
    }
    Ok(command)
}

fn whole_number(text: &str, title: &'static str) -> Result<u32, StepError> {
    let value = format!("{text:.40}");
    let in_hex = text.trim().strip_prefix("0x");
    if let Some(number) = in_hex.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        return Ok(number);
    }
    match text.parse::<Decimal>() {
        Ok(number) => {
            let whole = number.whole().and_then(|whole| u32::try_from(whole).ok());
            whole.ok_or(StepError::NotWhole { title, value })
        }
        Err(cause) => Err(StepError::NotANumber {
            title,
            value,
            cause,
        }),
    }
}
