//! The parts of a script file other than its steps, and the line of each.

use std::collections::BTreeMap;

use super::STEPS;
use crate::layout::Section;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Start,
    Version,
    Name,
    Model,
    Rom,
    Section(Section),
    Entry(Section, String),
    Steps,
    End,
}

impl Part {
    /// The parts that have a key, in the order in which they are written.
    pub fn keyed() -> Vec<(&'static str, Self)> {
        let mut parts = vec![
            ("version", Self::Version),
            ("name", Self::Name),
            ("model", Self::Model),
            ("rom", Self::Rom),
        ];
        parts.extend(Section::ALL.map(|section| (section.key(), Self::Section(section))));
        parts.push((STEPS, Self::Steps));
        parts
    }
}

/// How the file was laid out. Two scripts that differ only in this are equal.
#[derive(Clone, Debug, Default)]
pub(in crate::script) struct Origins {
    /// An entry is here only if its section took several lines.
    pub lines: BTreeMap<Part, usize>,
    /// The names in each section in file order, including duplicates.
    pub names: BTreeMap<Section, Vec<String>>,
}

impl PartialEq for Origins {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Origins {
    /// The line of a part, or the nearest that we know.
    pub fn line(&self, part: &Part) -> usize {
        match (self.lines.get(part), part) {
            (Some(line), _) => *line,
            (None, Part::Entry(section, _)) => self.line(&Part::Section(*section)),
            (None, _) => 1,
        }
    }

    pub fn names(&self, section: Section) -> &[String] {
        self.names.get(&section).map_or(&[], Vec::as_slice)
    }
}
