//! What a script holds.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::parts::Origins;
use super::{Comments, Declared, Part, ReadError, Step, StepId, StepKind};
use crate::layout::{
    Design, Drawing, LANGUAGE, MenuItem, MenuKey, Menus, Piece, ScreenField, Section, Translations,
    nfc, pieces,
};
use crate::lint::{Code, Place};
use crate::protocol::{Device, Model, Rom};

/// The newest version of the file format.
pub const VERSION: u32 = 3;

pub const MAX_STEPS: usize = 1_000_000;
pub const MAX_NESTING: u8 = 32;

/// The limit for a value that a run gives to a variable, and for any other text that is filled in but not drawn.
pub const MAX_VALUE_BYTES: usize = 4096;

pub type Variables = BTreeMap<String, String>;

/// The steps are a flat list in file order: a block owns the deeper steps that follow it. They are
/// shared, so that an undo snapshot or a running copy is cheap.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Script {
    pub name: Option<String>,
    pub model: Option<String>,
    pub rom: Option<Rom>,
    /// The name of each, by its code.
    pub languages: Declared<String>,
    /// Each in every language, by that language's code.
    pub texts: Declared<Declared<String>>,
    pub variables: Variables,
    /// What each output is wired to, by its number.
    pub outputs: BTreeMap<u32, String>,
    pub glyphs: Declared<Drawing>,
    pub fields: Declared<ScreenField>,
    /// The rows of each.
    pub screens: Declared<Vec<String>>,
    pub menus: Declared<Vec<MenuItem>>,
    /// By the code that the keypad sends.
    pub keys: Declared<MenuKey>,
    pub steps: Vec<Arc<Step>>,
    /// The comments that belong to no step.
    pub(in crate::script) comments: BTreeMap<Part, Comments>,
    pub(in crate::script) origins: Origins,
}

impl Script {
    pub fn of(kinds: impl IntoIterator<Item = impl Into<StepKind>>) -> Self {
        Self {
            steps: kinds
                .into_iter()
                .map(|kind| Arc::new(Step::new(kind.into())))
                .collect(),
            ..Self::default()
        }
    }

    /// The oldest version of the format that can hold the script. It is saved in this version.
    pub fn version(&self) -> u32 {
        let sections = Section::ALL
            .into_iter()
            .filter(|&section| !self.entries(section).is_empty());
        let of_steps = self.steps.iter().map(|step| step.kind.version());
        sections
            .map(Section::since)
            .chain(of_steps)
            .chain(self.fields.iter().map(|(_, field)| field.version()))
            .chain(self.fields_in_texts().next().map(|_| 3))
            .fold(1, u32::max)
    }

    /// The fields that are named in the texts of other fields.
    pub(in crate::script) fn fields_in_texts(&self) -> impl Iterator<Item = &str> {
        let texts = self.fields.iter().flat_map(|(_, field)| field.texts());
        texts
            .flat_map(|text| pieces(text))
            .filter_map(|piece| match piece {
                Piece::Name(name) => self.fields.get(name).and(Some(name)),
                Piece::Text(_) => None,
            })
    }

    pub fn design(&self) -> Design {
        let mut translations = Translations::new(self.languages.iter());
        for (name, texts) in self.texts.iter() {
            translations.add(name, |code| texts.get(code));
        }
        Design::new(
            self.glyphs.iter(),
            self.fields.iter(),
            translations,
            Menus::new(self.screens.names(), self.menus.iter()),
        )
    }

    /// The values that a run starts with, by name in Unicode NFC.
    pub fn first_values(&self) -> Variables {
        let declared = self
            .variables
            .iter()
            .map(|(name, value)| (nfc(name).into_owned(), value.clone()));
        let language = self
            .languages
            .names()
            .take(1)
            .map(|code| (LANGUAGE.to_owned(), code.to_owned()));
        declared.chain(language).collect()
    }

    /// Whether it holds nothing that is made for a model.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty() && !self.has_design()
    }

    /// Whether it has any language, text, glyph, field, screen or menu.
    pub(in crate::script) fn has_design(&self) -> bool {
        !(self.languages.is_empty()
            && self.texts.is_empty()
            && self.glyphs.is_empty()
            && self.fields.is_empty()
            && self.screen_count() == 0)
    }

    /// The device to make bytes for. A model that the user names overrides the script's own.
    pub fn device(&self, chosen: Option<&'static Model>) -> Result<Device, ReadError> {
        const NO_MODEL: &str = "No model is given. Give one with --model, or in a script with `model: \"…\"`. \
            `lcdtune detect` asks a display for its model, and `lcdtune models` lists them all.";
        let line = self.origins.line(&Part::Model);
        let model = match (chosen, &self.model) {
            (Some(model), _) => model,
            (None, Some(name)) => Model::find(name)
                .map_err(|error| ReadError::on_line(line, Code::UnknownModel, error))?,
            (None, None) => return Err(ReadError::on_line(line, Code::UnknownModel, NO_MODEL)),
        };
        Ok(Device::new(model, self.rom.unwrap_or_default()))
    }

    /// Names the device in the script, so that it replays without further choices.
    pub fn set_device(&mut self, device: &Device) {
        self.model = Some(device.model.name.clone());
        if self.rom.is_some() || device.rom != Rom::default() {
            self.rom = Some(device.rom);
        }
    }

    pub fn line_of(&self, place: &Place) -> usize {
        match *place {
            Place::Text { line, .. } | Place::Entry { line, .. } => line,
            Place::Step(step) => self.steps[step].line.0,
        }
    }

    /// The end of the step at `index` and of all that it holds.
    pub fn block_end(&self, index: usize) -> usize {
        let depth = self.steps[index].depth;
        let inside = self.steps[index + 1..]
            .iter()
            .take_while(|step| step.depth > depth);
        index + 1 + inside.count()
    }

    /// The blocks that hold the step at `index`, the outermost first.
    pub fn blocks_around(&self, index: usize) -> Vec<usize> {
        let mut depth = self.steps.get(index).map_or(0, |step| step.depth);
        let mut blocks = Vec::new();
        let mut earlier = index;
        while depth > 0 && earlier > 0 {
            earlier -= 1;
            if self.steps[earlier].depth < depth {
                depth = self.steps[earlier].depth;
                blocks.push(earlier);
            }
        }
        blocks.reverse();
        blocks
    }

    /// The steps from `start` to `end` that are not skipped and not inside a skipped block.
    pub(in crate::script) fn unskipped(
        &self,
        start: usize,
        end: usize,
    ) -> impl Iterator<Item = usize> {
        let mut next = start;
        std::iter::from_fn(move || {
            while next < end && self.steps[next].skipped {
                next = self.block_end(next);
            }
            next += 1;
            (next <= end).then(|| next - 1)
        })
    }

    /// The block that runs however a run ends.
    pub fn finally(&self) -> Option<usize> {
        let is_it =
            |step: &Arc<Step>| step.kind == StepKind::Finally && step.depth == 0 && !step.skipped;
        self.steps.iter().rposition(is_it)
    }

    pub fn position(&self, id: StepId) -> Option<usize> {
        self.steps.iter().position(|step| step.id == id)
    }
}
