//! Reads one step, one field or one item of a menu. Its name picks a sample, whose description then takes the values.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;
use serde::de::value::EnumAccessDeserializer;

use super::spelling::{spelled_field, spelled_item};
use super::tree::{Node, Shape, Tree};
use super::values::{Brackets, missing_field, unknown_field};
use crate::base::suggestion;
use crate::layout::{FieldForm, MenuItem, Property, PropertyValue, ScreenField};
use crate::protocol::Command;
use crate::script::model::STEPS;
use crate::script::{Described, QuotedNumber, ReadError, StepKind};

pub(super) const SKIP: &str = "Skip";

struct Sample {
    kind: StepKind,
    /// As a script spells it.
    tree: Tree<'static>,
}

static SAMPLES: LazyLock<HashMap<String, Sample>> = LazyLock::new(|| {
    let sample = |kind: StepKind| {
        let text = kind.opening() + if kind.is_block() { "…])" } else { "" };
        (
            kind.name(),
            Sample {
                kind,
                tree: Tree::parse(text.leak()),
            },
        )
    };
    StepKind::samples().into_iter().map(sample).collect()
});

/// Gives the step, and for a block its list of steps.
pub(super) fn read_step(node: Node<'_>) -> Result<(StepKind, Option<Node<'_>>), ReadError> {
    let name = node.require_name()?;
    let Some(sample) = SAMPLES.get(name) else {
        let names: Vec<_> = StepKind::samples().iter().map(StepKind::name).collect();
        let names: Vec<_> = names.iter().map(String::as_str).chain([SKIP]).collect();
        return Err(node.error(format!(
            "There is no step `{name:.60}`. {}",
            suggestion(name, &names)
        )));
    };
    let brackets = Brackets::of(node, Some(sample.tree.source));
    let usual = sample.tree.root()?;
    if let Some(usual) = usual.items().next()
        && usual.key.is_none()
        && usual.value.shape() == Shape::List
        && brackets.only()?.shape() != Shape::List
    {
        return Err(brackets.wrong_shape());
    }
    if let StepKind::Command(command) = &sample.kind {
        return Ok((read_command(brackets, command, usual)?, None));
    }
    let mut kind = sample.kind.clone();
    let mut steps = None;
    if let Described::Step(description) = kind.describe() {
        steps = read_properties(&brackets, description.fields, description.facts.is_block)?;
    }
    Ok((kind, steps))
}

/// A number may be a variable in quotes, as in `Contrast("${n}")`. The sample's number then stands in for it.
fn read_command<'a>(
    mut brackets: Brackets<'a>,
    sample: &Command,
    usual: Node<'a>,
) -> Result<StepKind, ReadError> {
    let mut numbers = Vec::new();
    // A serial number in quotes is a value of its own.
    let may_be_computed = !matches!(sample, Command::SetSerialNumber(_));
    for item in brackets
        .items
        .iter_mut()
        .filter(|item| may_be_computed && item.value.shape() == Shape::Quoted)
    {
        let key = item.key.and_then(Node::name);
        let counterpart = usual
            .items()
            .enumerate()
            .find(|(_, usual)| usual.key.and_then(Node::name) == key);
        if let Some((place, usual)) = counterpart
            && usual
                .value
                .text()
                .starts_with(|first: char| first.is_ascii_digit())
        {
            numbers.push(QuotedNumber {
                place,
                text: item.value.read()?,
            });
            if item.key.is_some() || brackets.node.items().count() == 1 {
                item.value = usual.value;
            }
        }
    }
    let node = brackets.node;
    let command = node.placing(Command::deserialize(EnumAccessDeserializer::new(brackets)))?;
    Ok(StepKind::with_quoted_numbers(command, numbers))
}

pub(super) fn read_field(node: Node) -> Result<ScreenField, ReadError> {
    read_one_of(
        node,
        "field",
        ScreenField::kinds(4),
        ScreenField::describe,
        spelled_field,
    )
}

pub(super) fn read_item(node: Node) -> Result<MenuItem, ReadError> {
    read_one_of(
        node,
        "item",
        MenuItem::kinds("Label"),
        MenuItem::describe,
        spelled_item,
    )
}

fn read_one_of<T: Clone, const N: usize>(
    node: Node,
    what: &str,
    mut kinds: [T; N],
    describe: fn(&mut T) -> FieldForm,
    spell: fn(&T) -> String,
) -> Result<T, ReadError> {
    let name = node.require_name()?;
    let names = kinds.each_mut().map(|kind| describe(kind).kind);
    let Some(place) = names.iter().position(|kind| *kind == name) else {
        return Err(node.error(format!(
            "There is no kind of {what} `{name:.60}`. {}",
            suggestion(name, &names)
        )));
    };
    let mut read = kinds[place].clone();
    let example = spell(&read);
    read_properties(
        &Brackets::of(node, Some(&example)),
        describe(&mut read).properties,
        false,
    )?;
    Ok(read)
}

/// For a block, it gives the list of steps.
fn read_properties<'a>(
    brackets: &Brackets<'a>,
    mut properties: Vec<Property>,
    is_block: bool,
) -> Result<Option<Node<'a>>, ReadError> {
    match &mut properties[..] {
        [] if !is_block => return brackets.check_absent().map(|()| None),
        [only] if only.key.is_empty() => {
            return read_value(brackets.only()?, &mut only.value).map(|()| None);
        }
        _ => {}
    }
    let steps = is_block.then_some((STEPS, false));
    let wanted = properties
        .iter()
        .map(|property| (property.key, property.is_optional));
    let wanted: Vec<_> = wanted.chain(steps).collect();
    let keys: Vec<_> = wanted.iter().map(|(key, _)| *key).collect();
    brackets.check_named(&keys)?;
    let mut given = vec![None; keys.len()];
    for (key, value) in brackets
        .items
        .iter()
        .filter_map(|item| Some((item.key?, item.value)))
    {
        let name = key.require_name()?;
        let place = keys.iter().position(|known| *known == name);
        let place = place.ok_or_else(|| key.error(unknown_field(name, &keys)))?;
        given[place] = Some(value);
        if let Some(property) = properties.get_mut(place) {
            read_value(value, &mut property.value)?;
        }
    }
    let mut missing = wanted
        .iter()
        .zip(&given)
        .filter(|((_, is_optional), value)| !is_optional && value.is_none());
    match missing.next() {
        Some(((key, _), _)) => Err(brackets
            .node
            .error_in_whole(brackets.node.span().start, missing_field(key))),
        None => Ok(given.pop().flatten().filter(|_| is_block)),
    }
}

fn read_value(node: Node, value: &mut PropertyValue) -> Result<(), ReadError> {
    use PropertyValue as V;
    match value {
        V::Milliseconds(ms) => **ms = node.read()?,
        V::Integer(number) => **number = node.read()?,
        V::Number(number, _) | V::OneOf(number, _) => **number = node.read()?,
        V::Optional(number, ..) => **number = node.read()?,
        V::Bound(bound) => **bound = node.read()?,
        V::OptionalBound(bound) => **bound = node.read()?,
        V::Format(format) => **format = node.read()?,
        V::OptionalFormat(format) => **format = node.read()?,
        V::Align(align) => **align = node.read()?,
        V::Switch(on) => **on = node.read()?,
        V::Text(text)
        | V::Remark(text)
        | V::Notation(text)
        | V::Screen(text)
        | V::Field(text)
        | V::Variable(text) => **text = node.read()?,
        V::Key(text) | V::ShownVariable(text) => **text = node.read()?,
        V::Rows(texts) | V::Texts(texts, _) => **texts = node.read()?,
        V::MenuKeys(keys) => **keys = node.read()?,
        V::Query(query) => **query = node.read()?,
        V::Reply(reply) => **reply = node.read()?,
    }
    Ok(())
}
