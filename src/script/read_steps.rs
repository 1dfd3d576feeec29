//! Reads a list of steps. Each name picks a sample, whose description then takes the values.
//!
//! A name is borrowed from the text, and so also gives the place of its step.

use std::fmt;
use std::sync::Arc;

use serde::de::value::{EnumAccessDeserializer, StrDeserializer};
use serde::de::{
    self, DeserializeSeed, EnumAccess, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};
use serde::{Deserialize, Deserializer};

use super::computed;
use super::description::{Described, Description};
use super::limits::{DEEPEST_NESTING, MOST_STEPS};
use super::slips::unknown_field;
use super::spelling::{SAMPLES, STEPS, one_line};
use super::step::{Kind, Step};
use crate::protocol::{Command, nearest};

/// The steps so far, each with its name in the text.
pub(super) type FoundSteps<'de> = Vec<(Name<'de>, Arc<Step>)>;

pub(super) fn too_deep() -> String {
    format!("The steps are nested past the limit of {DEEPEST_NESTING} levels. Flatten them.")
}

/// The name of a field or a step, borrowed from the text.
#[derive(Clone, Copy)]
pub(super) struct Name<'de>(pub &'de str);

impl Name<'_> {
    pub fn offset_in(self, source: &str) -> usize {
        let address = |text: &str| text.as_ptr().addr();
        address(self.0).saturating_sub(address(source))
    }
}

impl<'de> Deserialize<'de> for Name<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(Self(""))
    }
}

impl<'de> Visitor<'de> for Name<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a name")
    }

    fn visit_borrowed_str<E: de::Error>(self, name: &'de str) -> Result<Self, E> {
        Ok(Self(name))
    }
}

/// The keys between a pair of brackets. It refuses one that is unknown, repeated or missing.
#[derive(Default)]
pub(super) struct Keys {
    required: Vec<&'static str>,
    optional: Vec<&'static str>,
    seen: Vec<&'static str>,
}

impl Keys {
    pub fn require(&mut self, key: &'static str) {
        self.required.push(key);
    }

    pub fn allow(&mut self, key: &'static str) {
        self.optional.push(key);
    }

    pub fn next<'de, A: MapAccess<'de>>(
        &mut self,
        map: &mut A,
    ) -> Result<Option<Name<'de>>, A::Error> {
        let Some(name) = map.next_key::<Name>()? else {
            return match self.required.iter().find(|key| !self.seen.contains(key)) {
                Some(missing) => Err(de::Error::missing_field(missing)),
                None => Ok(None),
            };
        };
        let known = || self.required.iter().chain(&self.optional).copied();
        let Some(key) = known().find(|key| *key == name.0) else {
            let guess = nearest(name.0, known()).unwrap_or_default();
            return Err(de::Error::custom(unknown_field(name.0, guess)));
        };
        if self.seen.contains(&key) {
            return Err(de::Error::duplicate_field(key));
        }
        self.seen.push(key);
        Ok(Some(name))
    }
}

/// A list of steps.
pub(super) struct Steps<'a, 'de> {
    pub source: &'de str,
    pub found: &'a mut FoundSteps<'de>,
    pub depth: u8,
}

impl<'de> DeserializeSeed<'de> for Steps<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Steps<'_, 'de> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list of steps")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        loop {
            let next = OneStep {
                source: self.source,
                found: self.found,
                depth: self.depth,
                skipped: false,
            };
            if list.next_element_seed(next)?.is_none() {
                return Ok(());
            }
        }
    }
}

struct OneStep<'a, 'de> {
    source: &'de str,
    found: &'a mut FoundSteps<'de>,
    depth: u8,
    skipped: bool,
}

impl<'de> DeserializeSeed<'de> for OneStep<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_enum("Step", &[], self)
    }
}

impl<'de> Visitor<'de> for OneStep<'_, 'de> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a step such as `Clear`")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, step: A) -> Result<(), A::Error> {
        let (name, content) = step.variant::<Name>()?;
        if name.0 == "Skip" {
            return content.newtype_variant_seed(Self {
                skipped: true,
                ..self
            });
        }
        let mut kind = self.sample(name.0).map_err(de::Error::custom)?;
        // A block takes its place before the steps inside it are read.
        let index = self.found.len();
        let place_holder = Step {
            depth: self.depth,
            skipped: self.skipped,
            ..Step::new(Kind::Loop)
        };
        self.found.push((name, Arc::new(place_holder)));
        match kind.describe() {
            Described::Command(sample) if let Some(computed) = self.computed(name, sample)? => {
                pass_over(sample, content)?;
                kind = computed;
            }
            Described::Command(command) => {
                let replay = Replay { name, content };
                *command = Command::deserialize(EnumAccessDeserializer::new(replay))?;
            }
            Described::Step(description) => {
                let inside = Steps {
                    source: self.source,
                    found: self.found,
                    depth: self.depth + 1,
                };
                Fields {
                    description,
                    inside,
                }
                .read(content)?;
            }
        }
        Arc::make_mut(&mut self.found[index].1).kind = kind;
        Ok(())
    }
}

/// Goes past the brackets of a command that has been read from the text itself.
fn pass_over<'de, V: VariantAccess<'de>>(sample: &Command, content: V) -> Result<(), V::Error> {
    let has_keys = one_line(sample).contains(':');
    let passed = if has_keys {
        content.struct_variant(&[], IgnoredAny)
    } else {
        content.newtype_variant::<IgnoredAny>()
    };
    passed.map(drop)
}

impl OneStep<'_, '_> {
    fn computed<E: de::Error>(&self, name: Name, sample: &Command) -> Result<Option<Kind>, E> {
        computed::read(&self.source[name.offset_in(self.source)..], sample).map_err(E::custom)
    }

    fn sample(&self, name: &str) -> Result<Kind, String> {
        let Some(sample) = SAMPLES.get(name) else {
            let names: Vec<_> = Kind::samples().iter().map(Kind::name).collect();
            let names = names.iter().map(String::as_str).chain(["Skip"]);
            let guess = nearest(name, names).unwrap_or_default();
            return Err(format!(
                "There is no step `{name:.60}`. Did you mean `{guess}`?"
            ));
        };
        if self.found.len() >= MOST_STEPS {
            return Err(
                "The script is past the limit of 1,000,000 steps. Split it, or use Repeat.".into(),
            );
        }
        if self.depth >= DEEPEST_NESTING && sample.is_block() {
            return Err(too_deep());
        }
        Ok(sample.clone())
    }
}

/// What stands in the brackets of a step.
struct Fields<'a, 'de> {
    description: Description<'a>,
    inside: Steps<'a, 'de>,
}

impl<'de> Fields<'_, 'de> {
    fn read<V: VariantAccess<'de>>(mut self, content: V) -> Result<(), V::Error> {
        match &mut self.description.fields[..] {
            [] if !self.description.facts.is_block => content.unit_variant(),
            [only] if only.key.is_empty() => content.newtype_variant_seed(only),
            _ => content.struct_variant(&[], self),
        }
    }
}

impl<'de> Visitor<'de> for Fields<'_, 'de> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "the fields of {}", self.description.facts.name)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let Description { facts, mut fields } = self.description;
        let mut keys = Keys::default();
        for field in &fields {
            if field.is_optional {
                keys.allow(field.key);
            } else {
                keys.require(field.key);
            }
        }
        if facts.is_block {
            keys.require(STEPS);
        }
        while let Some(Name(key)) = keys.next(&mut map)? {
            match fields.iter_mut().find(|field| field.key == key) {
                Some(field) => map.next_value_seed(field)?,
                None => map.next_value_seed(Steps {
                    source: self.inside.source,
                    found: self.inside.found,
                    depth: self.inside.depth,
                })?,
            }
        }
        Ok(())
    }
}

/// A command whose name has been read already.
struct Replay<'de, V> {
    name: Name<'de>,
    content: V,
}

impl<'de, V: VariantAccess<'de>> EnumAccess<'de> for Replay<'de, V> {
    type Error = V::Error;
    type Variant = V;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, V), V::Error> {
        let variant = seed.deserialize(StrDeserializer::new(self.name.0))?;
        Ok((variant, self.content))
    }
}
