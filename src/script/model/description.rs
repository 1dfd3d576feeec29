//! The types that describe a step. A description borrows the step's fields, so that reading, writing,
//! captions, the form and the filling of variables can all use it.

use crate::layout::{Property, PropertyValue};
use crate::protocol::{Command, Device, Group};

type HasPart = fn(&Device) -> bool;

pub enum Described<'a> {
    /// The protocol's table describes it.
    Command(&'a mut Command),
    Step(Description<'a>),
}

pub struct Description<'a> {
    pub facts: Facts,
    pub fields: Vec<Property<'a>>,
}

/// What holds for a step whatever its values.
#[derive(Clone, Debug)]
pub struct Facts {
    /// As written in a script.
    pub name: &'static str,
    pub group: Group,
    pub title: &'static str,
    pub help: &'static str,
    /// Its values in words, with `{key}` for each field.
    pub detail: &'static str,
    /// Hardware that the model must have, and its name.
    pub needs: Option<(HasPart, &'static str)>,
    /// The first version of the file format that has it.
    pub version: u32,
    pub is_block: bool,
    /// The step sends only what differs from the display, so the walk must track what the display shows.
    pub draws_screen: bool,
}

impl<'a> Description<'a> {
    pub(super) fn new(group: Group, name: &'static str, title: &'static str) -> Self {
        let facts = Facts {
            name,
            group,
            title,
            help: "",
            detail: "",
            needs: None,
            version: 1,
            is_block: false,
            draws_screen: false,
        };
        Self {
            facts,
            fields: Vec::new(),
        }
    }

    pub(super) fn help(mut self, help: &'static str) -> Self {
        self.facts.help = help;
        self
    }

    pub(super) fn detail(mut self, detail: &'static str) -> Self {
        self.facts.detail = detail;
        self
    }

    pub(super) fn needs(mut self, has: HasPart, part: &'static str) -> Self {
        self.facts.needs = Some((has, part));
        self
    }

    /// The first version of the file format that has it.
    pub(super) fn since(mut self, version: u32) -> Self {
        self.facts.version = version;
        self
    }

    pub(super) fn block(mut self) -> Self {
        self.facts.is_block = true;
        self
    }

    pub(super) fn draws_screen(mut self) -> Self {
        self.facts.draws_screen = true;
        self
    }

    pub(super) fn field(
        mut self,
        key: &'static str,
        label: &'static str,
        value: PropertyValue<'a>,
    ) -> Self {
        self.fields.push(Property::new(key, label, value));
        self
    }

    /// Marks the previous field as optional.
    pub(super) fn optional(mut self) -> Self {
        if let Some(field) = self.fields.last_mut() {
            field.is_optional = true;
        }
        self
    }

    /// The one value of a step that is written as `Name(value)`.
    pub(super) fn only(self, label: &'static str, value: PropertyValue<'a>) -> Self {
        self.field("", label, value).detail("{}")
    }
}

/// The key under which a block holds its steps.
pub const STEPS: &str = "steps";
