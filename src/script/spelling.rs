//! How a script spells one step.

use std::collections::HashMap;
use std::sync::LazyLock;

use ron::ser::PrettyConfig;
use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer, Serialize};

use super::description::{Described, Description, StepField, StepValue};
use super::step::{Kind, QuotedNumber};
use super::tokens::{items, key_and_value};
use crate::protocol::Command;

/// The key under which a block holds its steps.
pub(super) const STEPS: &str = "steps";

/// One of each step, by its name.
pub(super) static SAMPLES: LazyLock<HashMap<String, Kind>> = LazyLock::new(|| {
    let samples = Kind::samples().into_iter();
    samples.map(|sample| (sample.name(), sample)).collect()
});

pub(super) fn ron_options() -> ron::Options {
    // The depth of brackets is limited before ron starts, with a message of our own.
    ron::Options::default()
        .with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
        .with_recursion_limit(1024)
}

pub(super) fn one_line(value: &(impl Serialize + ?Sized)) -> String {
    let style = PrettyConfig::new()
        .compact_arrays(true)
        .compact_structs(true)
        .compact_maps(true);
    // Nothing that a script holds can fail to be written.
    ron_options()
        .to_string_pretty(value, style)
        .unwrap_or_default()
}

/// The step of this name as it might be written, for a message.
pub(super) fn example(name: &str) -> Option<String> {
    let sample = SAMPLES.get(name)?;
    let ending = if sample.is_block() { "…])" } else { "" };
    Some(sample.opening() + ending)
}

impl Kind {
    /// The step as a script spells it. For a block, that is up to its opening bracket.
    pub fn opening(&self) -> String {
        let plain = match self.clone().describe() {
            Described::Command(Command::I2cAddress(address)) => {
                format!("I2cAddress(0x{address:02X})")
            }
            Described::Command(command) => one_line(command),
            Described::Step(description) => description.opening(),
        };
        match self.quoted_numbers() {
            [] => plain,
            numbers => respell(&plain, numbers),
        }
    }

    pub fn name(&self) -> String {
        match self.facts() {
            Some(facts) => facts.name.to_owned(),
            None => {
                let mut opening = self.opening();
                opening.truncate(opening.find('(').unwrap_or(opening.len()));
                opening
            }
        }
    }
}

impl Description<'_> {
    fn opening(&self) -> String {
        let name = self.facts.name;
        let mut fields = Vec::new();
        for (place, field) in self.fields.iter().enumerate() {
            let value = field.value.spelled();
            if field.key.is_empty() {
                fields.push(value);
            } else if !field.is_optional || Some(&value) != default_of(name, place).as_ref() {
                fields.push(format!("{}: {value}", field.key));
            }
        }
        if self.facts.is_block {
            fields.push(format!("{STEPS}: ["));
            format!("{name}({}", fields.join(", "))
        } else if self.fields.is_empty() {
            name.to_owned()
        } else {
            format!("{name}({})", fields.join(", "))
        }
    }
}

fn default_of(name: &str, place: usize) -> Option<String> {
    match SAMPLES.get(name)?.clone().describe() {
        Described::Step(sample) => Some(sample.fields.get(place)?.value.spelled()),
        Described::Command(_) => None,
    }
}

impl StepValue<'_> {
    fn spelled(&self) -> String {
        match self {
            Self::Milliseconds(ms) => ms.to_string(),
            Self::Times(times) => times.to_string(),
            Self::Switch(on) => on.to_string(),
            Self::Whole(number) => number.to_string(),
            Self::Screen(name) | Self::Variable(name) => one_line(name),
            Self::Text(text) | Self::Remark(text) | Self::Notation(text) => one_line(text),
            Self::Rows(rows) => one_line(rows),
            Self::Key(key) => one_line(key),
            Self::Query(query) => one_line(query),
            Self::Reply(reply) => one_line(reply),
        }
    }
}

/// Reads a value into the step that lent the field.
impl<'de> DeserializeSeed<'de> for &mut StepField<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        match &mut self.value {
            StepValue::Milliseconds(ms) => **ms = Deserialize::deserialize(source)?,
            StepValue::Times(times) => **times = Deserialize::deserialize(source)?,
            StepValue::Text(text) | StepValue::Remark(text) | StepValue::Notation(text) => {
                **text = Deserialize::deserialize(source)?;
            }
            StepValue::Switch(on) => **on = Deserialize::deserialize(source)?,
            StepValue::Whole(number) => **number = Deserialize::deserialize(source)?,
            StepValue::Screen(name) | StepValue::Variable(name) => {
                **name = Deserialize::deserialize(source)?
            }
            StepValue::Rows(rows) => **rows = Deserialize::deserialize(source)?,
            StepValue::Key(key) => **key = Deserialize::deserialize(source)?,
            StepValue::Query(query) => **query = Deserialize::deserialize(source)?,
            StepValue::Reply(reply) => **reply = Deserialize::deserialize(source)?,
        }
        Ok(())
    }
}

pub(super) fn with_key(key: Option<&str>, value: &str) -> String {
    key.map_or(value.to_owned(), |key| format!("{key}: {value}"))
}

/// Puts the quoted numbers into the spelling of the plain command.
fn respell(plain: &str, numbers: &[QuotedNumber]) -> String {
    let mut spelled = plain.to_owned();
    for (place, (offset, item)) in items(plain).into_iter().enumerate().rev() {
        if let Some(number) = numbers.iter().find(|number| number.place == place) {
            let quoted = with_key(key_and_value(item).0, &one_line(&number.text));
            spelled.replace_range(offset..offset + item.len(), &quoted);
        }
    }
    spelled
}
