//! A script made ready for one display: its device chosen and its variables filled in.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::base::similar;
use crate::layout::{Design, OwnSlots, nfc};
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

/// Only a variable that is declared can be given a value.
pub(super) fn set_value(
    values: &mut Variables,
    name: &str,
    value: &str,
) -> Result<(), UnknownVariable> {
    match values.get_mut(nfc(name).as_ref()) {
        Some(held) => value.clone_into(held),
        None => return Err(UnknownVariable::among(name, values)),
    }
    Ok(())
}

impl Program {
    pub fn new(script: impl Into<Arc<Script>>, device: Device) -> Self {
        let script = script.into();
        let values = script
            .variables
            .iter()
            .map(|(name, value)| (nfc(name).into_owned(), value.clone()))
            .collect();
        Self {
            design: Arc::new(Design::new(script.glyphs.iter(), script.fields.iter())),
            reserved: OwnSlots::default(),
            script,
            device,
            values,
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

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), UnknownVariable> {
        set_value(&mut self.values, name, value)?;
        self.given.insert(nfc(name).into_owned());
        Ok(())
    }

    /// For live values. A measurement that the script declares is only a sample, so it is cleared
    /// unless a value was given.
    pub fn without_sample_readings(mut self) -> Self {
        let fields = self.script.fields.iter();
        let readings = fields.filter(|(_, field)| field.shows_reading());
        for name in readings
            .filter_map(|(name, field)| field.variable(name))
            .map(nfc)
        {
            if let Some(value) = self.values.get_mut(name.as_ref())
                && !self.given.contains(name.as_ref())
            {
                value.clear();
            }
        }
        self
    }

    /// The variables that must be filled in before a run.
    pub fn unfilled(&self) -> impl Iterator<Item = &str> {
        self.values
            .iter()
            .filter(|(_, value)| value.is_empty())
            .map(|(name, _)| name.as_str())
    }
}
