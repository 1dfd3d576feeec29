//! The shape of a step's description. It lends out the step's fields, so that reading, writing,
//! captions, the form and the filling of variables all work from the one description.

use super::step::Expected;
use crate::protocol::{Command, Group};

pub enum Described<'a> {
    /// The protocol's table describes it.
    Command(&'a mut Command),
    Step(Description<'a>),
}

pub struct Description<'a> {
    pub facts: Facts,
    pub fields: Vec<StepField<'a>>,
}

/// What holds for a step whatever its values.
#[derive(Clone, Debug)]
pub struct Facts {
    /// As a script spells it.
    pub name: &'static str,
    pub group: Group,
    pub title: &'static str,
    pub help: &'static str,
    /// Its values in words, with `{key}` for each field.
    pub detail: &'static str,
    /// A command that the model must have, and the part that a model without it lacks.
    pub needs: Option<(Command, &'static str)>,
    /// The first version of the file format that has it.
    pub version: u32,
    pub is_block: bool,
    /// It sends what the display still lacks, so the walk must keep track of what that shows.
    pub draws_screen: bool,
}

pub struct StepField<'a> {
    /// As a script spells it. The only field of a step may have none.
    pub key: &'static str,
    pub label: &'static str,
    pub value: StepValue<'a>,
    /// A script may leave it out, and it then has the value that it has in the step's sample.
    pub is_optional: bool,
}

pub enum StepValue<'a> {
    Milliseconds(&'a mut u64),
    Times(&'a mut u32),
    Switch(&'a mut bool),
    Whole(&'a mut i64),
    /// The name of one of the script's screens.
    Screen(&'a mut String),
    /// The name of one of the script's variables.
    Variable(&'a mut String),
    /// Variables are filled in.
    Text(&'a mut String),
    /// Words for the reader, which stay as they are.
    Remark(&'a mut String),
    /// Bytes as people write them. No variable is filled in, so that no value can turn into a command.
    Notation(&'a mut String),
    /// A whole screen.
    Rows(&'a mut Vec<String>),
    /// A key of the keypad, or any.
    Key(&'a mut Option<String>),
    /// A command that the display answers.
    Query(&'a mut Command),
    Reply(&'a mut Expected),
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

    pub(super) fn needs(mut self, command: Command, part: &'static str) -> Self {
        self.facts.needs = Some((command, part));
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
        value: StepValue<'a>,
    ) -> Self {
        self.fields.push(StepField {
            key,
            label,
            value,
            is_optional: false,
        });
        self
    }

    /// Says so of the field before it.
    pub(super) fn optional(mut self) -> Self {
        if let Some(field) = self.fields.last_mut() {
            field.is_optional = true;
        }
        self
    }

    /// The one value of a step that is written as `Name(value)`.
    pub(super) fn only(self, label: &'static str, value: StepValue<'a>) -> Self {
        self.field("", label, value).detail("{}")
    }
}
