//! RON text to a script.

use std::collections::HashSet;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use serde::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::comments::{self, Anchor, Comments, Tied};
use super::contents::{Script, VERSION};
use super::parts::{Part, Section};
use super::read_error::ReadError;
use super::read_steps::{FoundSteps, Keys, Name, Steps, too_deep};
use super::spelling::{STEPS, example, ron_options};
use super::step::SourceLine;
use super::stored::{check_version, is_blank, too_deep_at};
use super::tokens::{items, significant};
use super::{disk, slips};
use crate::layout::composed;

const LOOKS_LIKE: &str = "A script looks like `Script(steps: [Clear])`.";

const HEADER: [(&str, Part); 9] = [
    ("version", Part::Version),
    ("name", Part::Name),
    ("model", Part::Model),
    ("rom", Part::Rom),
    ("variables", Part::Section(Section::Variables)),
    ("outputs", Part::Section(Section::Outputs)),
    ("glyphs", Part::Section(Section::Glyphs)),
    ("fields", Part::Section(Section::Fields)),
    ("screens", Part::Section(Section::Screens)),
];

impl Script {
    pub fn from_file_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        Self::parse(&disk::decode(bytes)?)
    }

    pub fn parse(source: &str) -> Result<Self, ReadError> {
        check_version(source, VERSION)?;
        if is_blank(source) {
            return Err(ReadError::on_line(
                1,
                format!("The file is empty. {LOOKS_LIKE}"),
            ));
        }
        if let Some(offset) = too_deep_at(source) {
            return Err(ReadError::at(source, offset, too_deep()));
        }
        let mut reader = ScriptReader {
            source,
            script: Self::default(),
            parts: Vec::new(),
            steps: Vec::new(),
        };
        if let Err(error) = ron_options().from_str_seed(source, &mut reader) {
            let mut explained = slips::explain(source, &error, example);
            if !starts_as_script(source) {
                explained.message = format!("{} {LOOKS_LIKE}", explained.message);
            }
            return Err(explained);
        }
        reader.finish()
    }

    /// Reads steps as the clipboard or the command line holds them: with commas between, or as a whole script.
    pub fn parse_steps(source: &str) -> Result<Self, ReadError> {
        if starts_as_script(source) {
            return Self::parse(source);
        }
        // The opening shares the first line, so that every line keeps its number. A comment there
        // would be the opening's, so the opening goes after the comments that come first.
        const OPENING: &str = "(steps: [";
        let start = significant(source).next().map_or(0, |token| token.offset);
        let (comments, steps) = source.split_at(start);
        let first = ReadError::at(source, start, "");
        let mut script =
            Self::parse(&format!("{comments}{OPENING}{steps}\n])")).map_err(|mut error| {
                if error.line == first.line {
                    let in_source = |column: usize| column.saturating_sub(OPENING.len()).max(1);
                    error.column = error.column.map(in_source);
                }
                error.line = error.line.min(source.lines().count().max(1));
                error
            })?;
        if let (Some(step), Some(mut comments)) = (
            script.steps.first_mut(),
            script.comments.remove(&Part::Start),
        ) {
            let step = Arc::make_mut(step);
            comments.append(std::mem::take(&mut step.comments));
            step.comments = comments;
        }
        Ok(script)
    }
}

fn starts_as_script(source: &str) -> bool {
    let mut tokens = significant(source).map(|token| token.text);
    // ron's attributes start with `#!`.
    matches!(
        (tokens.next(), tokens.next()),
        (Some("Script" | "("), _) | (Some("#"), Some("!"))
    )
}

enum Owner {
    Part(Part),
    Step(usize),
}

struct ScriptReader<'de> {
    source: &'de str,
    script: Script,
    parts: Vec<(Name<'de>, Part)>,
    steps: FoundSteps<'de>,
}

impl<'de> ScriptReader<'de> {
    fn section<A, K, V, M>(&mut self, section: Section, map: &mut A) -> Result<M, A::Error>
    where
        A: MapAccess<'de>,
        K: Deserialize<'de> + ToString,
        V: Deserialize<'de>,
        M: FromIterator<(K, V)>,
    {
        let entries = map.next_value_seed(Entries::<K, V>(section, PhantomData))?;
        let names = entries.iter().map(|(name, _)| name.to_string()).collect();
        self.script.origins.names.insert(section, names);
        Ok(entries.into_iter().collect())
    }

    /// The offset and the name of each entry of the section that starts at `start`.
    fn entries(&self, section: Section, start: usize) -> Vec<(usize, &String)> {
        let offsets = items(&self.source[start..]).into_iter();
        let offsets = offsets.map(|(offset, _)| start + offset);
        offsets.zip(self.script.origins.names(section)).collect()
    }

    /// Everything that can own a comment, in the order of the file.
    fn anchors(&self) -> Result<Vec<Anchor<Owner>>, ReadError> {
        let mut anchors = Vec::with_capacity(self.steps.len() + HEADER.len());
        let mut add = |offset, holds_anchors, owner| {
            anchors.push(Anchor {
                owner,
                offset,
                holds_anchors,
            });
        };
        let first = significant(self.source).next();
        add(
            first.map_or(0, |token| token.offset),
            true,
            Owner::Part(Part::Start),
        );
        for (name, part) in &self.parts {
            let start = name.offset_in(self.source);
            let mut holds_anchors = *part == Part::Steps;
            if let Part::Section(section) = *part {
                let entries = self.entries(section, start);
                self.refuse_repeats(section, &entries)?;
                let last = entries.last().map_or(start, |(offset, _)| *offset);
                holds_anchors = self.source[start..last].contains('\n');
                if holds_anchors {
                    for (offset, name) in entries {
                        add(
                            offset,
                            false,
                            Owner::Part(Part::Entry(section, name.clone())),
                        );
                    }
                }
            }
            add(start, holds_anchors, Owner::Part(part.clone()));
        }
        for (index, (name, step)) in self.steps.iter().enumerate() {
            let offset = name.offset_in(self.source);
            add(offset, step.kind.is_block(), Owner::Step(index));
        }
        anchors.sort_by_key(|anchor| anchor.offset);
        Ok(anchors)
    }

    /// A file of version 1 may declare a variable twice, and must still open. The check refuses that.
    fn refuse_repeats(
        &self,
        section: Section,
        entries: &[(usize, &String)],
    ) -> Result<(), ReadError> {
        let mut seen = HashSet::new();
        match entries
            .iter()
            .find(|(_, name)| !seen.insert(composed(name)))
        {
            Some((offset, name)) if section != Section::Variables => {
                let key = section.key();
                let message = format!("`{key}` has \"{name:.60}\" twice. Remove or rename one.");
                Err(ReadError::at(self.source, *offset, message))
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self) -> Result<Script, ReadError> {
        let anchors = self.anchors()?;
        let script = &mut self.script;
        let last = comments::tie(
            self.source,
            anchors,
            |Tied {
                 owner,
                 line,
                 comments,
             }| match owner {
                Owner::Step(index) => {
                    let step = Arc::make_mut(&mut self.steps[index].1);
                    step.line = SourceLine(line);
                    step.comments = comments;
                }
                Owner::Part(part) => {
                    script.origins.lines.insert(part.clone(), line);
                    script.comments.entry(part).or_default().append(comments);
                }
            },
        );
        let at_end = Comments {
            above: last,
            beside: None,
        };
        script.comments.insert(Part::End, at_end);
        script.comments.retain(|_, comments| !comments.is_empty());
        self.script.steps = self.steps.into_iter().map(|(_, step)| step).collect();
        Ok(self.script)
    }
}

impl<'de> DeserializeSeed<'de> for &mut ScriptReader<'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_struct("Script", &[], self)
    }
}

impl<'de> Visitor<'de> for &mut ScriptReader<'de> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a script such as `Script(steps: [Clear])`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let mut keys = Keys::default();
        HEADER.iter().for_each(|(key, _)| keys.allow(key));
        keys.require(STEPS);
        while let Some(name) = keys.next(&mut map)? {
            let known = HEADER.into_iter().find(|(key, _)| *key == name.0);
            let part = known.map_or(Part::Steps, |(_, part)| part);
            match part {
                Part::Version => drop(map.next_value::<u32>()?),
                Part::Name => self.script.name = map.next_value()?,
                Part::Model => self.script.model = map.next_value()?,
                Part::Rom => self.script.rom = map.next_value()?,
                Part::Section(section) => match section {
                    Section::Variables => {
                        self.script.variables = self.section(section, &mut map)?
                    }
                    Section::Outputs => self.script.outputs = self.section(section, &mut map)?,
                    Section::Glyphs => self.script.glyphs = self.section(section, &mut map)?,
                    Section::Fields => self.script.fields = self.section(section, &mut map)?,
                    Section::Screens => self.script.screens = self.section(section, &mut map)?,
                },
                _ => map.next_value_seed(Steps {
                    source: self.source,
                    found: &mut self.steps,
                    depth: 0,
                })?,
            }
            self.parts.push((name, part));
        }
        Ok(())
    }
}

/// A map as it is written, with any key that comes twice.
struct Entries<K, V>(Section, PhantomData<(K, V)>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> DeserializeSeed<'de> for Entries<K, V> {
    type Value = Vec<(K, V)>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for Entries<K, V> {
    type Value = Vec<(K, V)>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("names and values in curly brackets")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let Self(section, _) = self;
        let mut entries = Vec::new();
        while let Some(key) = map.next_key()? {
            if entries.len() == section.limit() {
                let (limit, key) = (section.limit(), section.key());
                return Err(de::Error::custom(format!(
                    "A script has at most {limit} {key}. Remove some, or split the script."
                )));
            }
            entries.push((key, map.next_value()?));
        }
        Ok(entries)
    }
}
