//! A script made ready for one display: its device chosen and its variables filled in.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::similar;
use crate::layout::{Design, LANGUAGE, MenuKey, OwnSlots, nfc};
use crate::lint::Code;
use crate::protocol::Device;
use crate::script::{Script, StepKind, Variables};

#[derive(Clone, Debug)]
pub struct Program {
    pub script: Arc<Script>,
    pub device: Device,
    /// By name in Unicode NFC, so that it does not matter how an editor saved an accent.
    pub values: Variables,
    /// The variables whose values were set from outside the script.
    pub(super) given: BTreeSet<String>,
    /// The script's glyphs and fields.
    pub design: Arc<Design>,
    /// Slots that must not be used, in addition to the script's own.
    pub(super) reserved: OwnSlots,
    /// The step that a run starts at.
    pub(in crate::script) start: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("The script has no variable \"{name}\". {}", match nearest {
    Some(guess) => format!("Did you mean \"{guess}\"?"),
    None => format!("Declare it with `variables: {{\"{name}\": \"\"}}`."),
})]
pub struct UnknownVariable {
    pub name: String,
    pub nearest: Option<String>,
}

impl UnknownVariable {
    pub fn among(name: &str, values: &Variables) -> Self {
        Self {
            name: name.chars().take(60).collect(),
            nearest: similar(name, values.keys().map(String::as_str)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotSet {
    #[error(transparent)]
    Variable(#[from] UnknownVariable),
    #[error("The script has no language \"{code:.20}\". Use one of {codes}.")]
    Language { code: String, codes: String },
    #[error("No graph shows the variable \"{0:.60}\". Push only adds to a Graph field.")]
    NoGraph(String),
    #[error("A graph takes one number, or -- for a gap, and \"{0:.40}\" is neither.")]
    NotANumber(String),
}

impl NotSet {
    pub fn code(&self) -> Code {
        match self {
            Self::Variable(_) => Code::UnknownName,
            Self::Language { .. } => Code::UnknownLanguage,
            Self::NoGraph(_) | Self::NotANumber(_) => Code::InvalidValue,
        }
    }
}

/// Only a variable that is declared can be given a value.
pub(super) fn set_value(
    design: &Design,
    values: &mut Variables,
    name: &str,
    value: &str,
) -> Result<(), NotSet> {
    let languages = design.translations.languages();
    if name == LANGUAGE && !languages.is_empty() && design.translations.position(value).is_none() {
        let codes: Vec<_> = languages
            .iter()
            .map(|language| language.code.as_str())
            .collect();
        return Err(NotSet::Language {
            code: value.to_owned(),
            codes: codes.join(", "),
        });
    }
    match values.get_mut(nfc(name).as_ref()) {
        Some(held) => value.clone_into(held),
        None => return Err(UnknownVariable::among(name, values).into()),
    }
    Ok(())
}

impl Program {
    pub fn new(script: impl Into<Arc<Script>>, device: Device) -> Self {
        let script = script.into();
        Self {
            design: Arc::new(script.design()),
            reserved: OwnSlots::default(),
            values: script.first_values(),
            script,
            device,
            given: BTreeSet::new(),
            start: 0,
        }
    }

    /// Starts the run at this step, in the first pass of the blocks around it. Their later passes run
    /// in full. If the step is in a block that never runs, the run starts after that block.
    pub fn starting_at(self, index: usize) -> Self {
        let script = &self.script;
        let mut around = script.blocks_around(index).into_iter();
        let start = match around.find(|&block| script.steps[block].never_runs()) {
            Some(block) => script.block_end(block),
            None => index.min(script.steps.len()),
        };
        Self { start, ..self }
    }

    /// The same header and values, with other steps.
    pub fn with_steps(&self, kinds: impl IntoIterator<Item = StepKind>) -> Self {
        let script = Script {
            steps: Script::of(kinds).steps,
            ..Script::clone(&self.script)
        };
        Self {
            script: Arc::new(script),
            start: 0,
            ..self.clone()
        }
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), NotSet> {
        set_value(&self.design, &mut self.values, name, value)?;
        self.given.insert(nfc(name).into_owned());
        Ok(())
    }

    /// For live values. A measurement that the script declares is only a sample, so it is cleared
    /// unless a value was given or a menu edits it.
    pub fn without_sample_readings(mut self) -> Self {
        let fields = self.script.fields.iter();
        let readings = fields.filter(|(_, field)| field.shows_reading());
        for name in readings
            .filter_map(|(name, field)| field.variable(name))
            .map(nfc)
        {
            if let Some(value) = self.values.get_mut(name.as_ref())
                && !self.given.contains(name.as_ref())
                && self.design.edits().all(|(edited, _)| nfc(edited) != name)
            {
                value.clear();
            }
        }
        self
    }

    /// The key that `keys` gives to a code of the keypad.
    pub fn key_of(&self, code: u8) -> Option<MenuKey> {
        self.key_codes()
            .find(|(own, _)| *own == code)
            .map(|(_, key)| key)
    }

    pub fn key_codes(&self) -> impl Iterator<Item = (u8, MenuKey)> {
        self.script
            .keys
            .iter()
            .filter_map(|(name, &key)| Some((self.key_code(name)?, key)))
    }

    /// `None` unless the name is one character.
    pub(in crate::script) fn key_code(&self, name: &str) -> Option<u8> {
        let [code] = self.device.rom.encode_data(name).ok()?[..] else {
            return None;
        };
        Some(code)
    }

    /// The variables that must be filled in before a run. A graph may start empty.
    pub fn unfilled(&self) -> impl Iterator<Item = &str> {
        self.values
            .iter()
            .filter(|(name, value)| value.is_empty() && self.design.graph_width(name).is_none())
            .map(|(name, _)| name.as_str())
    }
}
