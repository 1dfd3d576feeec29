//! How a script spells one step or one field.

use std::mem::discriminant;
use std::sync::LazyLock;

use ron::ser::PrettyConfig;
use serde::Serialize;

use super::tree::{Node, Tree};
use crate::layout::{FieldForm, MenuItem, Property, PropertyValue, ScreenField};
use crate::protocol::Command;
use crate::script::model::STEPS;
use crate::script::{Described, QuotedNumber, StepKind};

pub fn one_line(value: &(impl Serialize + ?Sized)) -> String {
    let style = PrettyConfig::new()
        .compact_arrays(true)
        .compact_structs(true)
        .compact_maps(true);
    let options =
        ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    // Nothing that a script holds can fail to be written.
    options.to_string_pretty(value, style).unwrap_or_default()
}

impl StepKind {
    /// The step as a script spells it. For a block, that is up to its opening bracket.
    pub fn opening(&self) -> String {
        static SAMPLES: LazyLock<Vec<StepKind>> = LazyLock::new(StepKind::samples);
        let mut kind = self.clone();
        let description = match kind.describe() {
            Described::Command(command) => return spelled_command(command, self.quoted_numbers()),
            Described::Step(description) => description,
        };
        let mut sample = SAMPLES
            .iter()
            .find(|sample| discriminant(*sample) == discriminant(self))
            .cloned();
        let defaults = match sample.as_mut().map(StepKind::describe) {
            Some(Described::Step(sample)) => sample.fields,
            _ => Vec::new(),
        };
        let (name, mut values) = (
            description.facts.name,
            spelled_properties(&description.fields, &defaults),
        );
        if description.facts.is_block {
            values.push(format!("{STEPS}: ["));
            format!("{name}({}", values.join(", "))
        } else if defaults.is_empty() {
            name.to_owned()
        } else {
            format!("{name}({})", values.join(", "))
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

fn spelled_command(command: &Command, numbers: &[QuotedNumber]) -> String {
    let plain = match command {
        Command::I2cAddress(address) => format!("I2cAddress(0x{address:02X})"),
        _ => one_line(command),
    };
    if numbers.is_empty() {
        return plain;
    }
    let tree = Tree::parse(&plain);
    let items: Vec<_> = tree.root().into_iter().flat_map(Node::items).collect();
    let mut spelled = plain.clone();
    for number in numbers.iter().rev() {
        if let Some(item) = items.get(number.place) {
            spelled.replace_range(item.value.span(), &one_line(&number.text));
        }
    }
    spelled
}

pub fn spelled_field(field: &ScreenField) -> String {
    spelled_one_of(
        field.clone(),
        &mut ScreenField::kinds(1),
        ScreenField::describe,
    )
}

pub fn spelled_item(item: &MenuItem) -> String {
    spelled_one_of(item.clone(), &mut MenuItem::kinds(""), MenuItem::describe)
}

fn spelled_one_of<T>(mut value: T, samples: &mut [T], describe: fn(&mut T) -> FieldForm) -> String {
    let sample = samples
        .iter_mut()
        .find(|sample| discriminant(*sample) == discriminant(&value));
    let defaults = sample
        .map(|sample| describe(sample).properties)
        .unwrap_or_default();
    let description = describe(&mut value);
    format!(
        "{}({})",
        description.kind,
        spelled_properties(&description.properties, &defaults).join(", ")
    )
}

/// An optional one is left out while it has its default.
fn spelled_properties(properties: &[Property], defaults: &[Property]) -> Vec<String> {
    let pairs = properties.iter().zip(defaults);
    let needed = pairs
        .filter(|(property, default)| !property.is_optional || property.value != default.value);
    let spell = |(property, _): (&Property, _)| match (property.key, spelled_value(&property.value))
    {
        ("", value) => value,
        (key, value) => format!("{key}: {value}"),
    };
    needed.map(spell).collect()
}

pub fn spelled_value(value: &PropertyValue) -> String {
    use PropertyValue as V;
    match value {
        V::Milliseconds(ms) => ms.to_string(),
        V::Integer(number) => number.to_string(),
        V::Number(number, _) | V::OneOf(number, _) => number.to_string(),
        V::Optional(number, ..) => one_line(number),
        V::Bound(bound) => one_line(bound),
        V::OptionalBound(bound) => one_line(bound),
        V::Format(format) => one_line(format),
        V::OptionalFormat(format) => one_line(format),
        V::Align(align) => one_line(align),
        V::Switch(on) => on.to_string(),
        V::Text(text)
        | V::Remark(text)
        | V::Notation(text)
        | V::Screen(text)
        | V::Field(text)
        | V::Variable(text) => one_line(text),
        V::Key(text) | V::ShownVariable(text) => one_line(text),
        V::Rows(texts) | V::Texts(texts, _) => one_line(texts),
        V::MenuKeys(keys) => one_line(keys),
        V::Query(query) => one_line(query),
        V::Reply(reply) => one_line(reply),
    }
}
