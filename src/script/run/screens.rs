//! A program's named screens, apart from its steps.

use std::sync::Arc;

use super::Program;
use crate::base::similar;
use crate::layout::{
    Composer, Design, MenuItem, MenuRows, Navigator, OwnSlots, Rows, Section, SlotSet,
};
use crate::notation::parse_bytes;
use crate::protocol::{Command, Decoder, Device};
use crate::script::model::Part;
use crate::script::{Script, SourceLine, StepKind, is_same_name};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("The script has no screen \"{name:.60}\". {}", match nearest {
    Some(guess) => format!("Did you mean \"{guess}\"?"),
    None => format!("Declare it with `screens: {{\"{name:.60}\": [\"…\"]}}`."),
})]
pub struct UnknownScreen {
    pub name: String,
    pub nearest: Option<String>,
}

impl Script {
    /// The screens, and then the menus. The two share their names.
    pub fn screen_names(&self) -> impl Iterator<Item = &str> {
        self.screens.names().chain(self.menus.names())
    }

    pub fn screen_count(&self) -> usize {
        self.screens.len() + self.menus.len()
    }

    /// A named screen, or a menu as it opens.
    pub fn rows_named(&self, name: &str) -> Result<Rows<'_>, UnknownScreen> {
        let menu = self
            .menus
            .get(name)
            .map(|items| Rows::Menu(MenuRows::opened(items)));
        menu.or(self.screens.get(name).map(|rows| Rows::Named(rows)))
            .ok_or_else(|| UnknownScreen {
                name: name.to_owned(),
                nearest: similar(name, self.screen_names()),
            })
    }

    /// What shows where the navigator is.
    pub fn rows_showing<'a>(&'a self, navigator: &'a Navigator, design: &'a Design) -> Rows<'a> {
        let screen = || navigator.current().and_then(|name| self.screens.get(name));
        navigator.menu(design).map_or_else(
            || Rows::Named(screen().map_or(&[], Vec::as_slice)),
            Rows::Menu,
        )
    }

    /// The section that declares a screen or a menu.
    pub fn section_of_screen(&self, name: &str) -> Section {
        if self.menus.get(name).is_some() {
            Section::Menus
        } else {
            Section::Screens
        }
    }

    /// The device at the time of the first named screen. A backpack gets its size from a step before that.
    pub fn screen_device(&self, mut device: Device) -> Device {
        let kinds = self
            .unskipped(0, self.steps.len())
            .map(|index| &self.steps[index].kind);
        for kind in kinds.take_while(|kind| kind.screen_name().is_none()) {
            if let StepKind::Command(command) = kind {
                device.follow(command);
            }
        }
        device
    }

    /// The rows of a step that lays out a whole screen.
    pub(in crate::script) fn rows_of<'a>(&'a self, kind: &'a StepKind) -> Option<Rows<'a>> {
        match kind {
            StepKind::Screen(rows) | StepKind::ExpectScreen { rows, .. } => Some(Rows::Step(rows)),
            StepKind::Command(Command::StartupScreen(rows)) => Some(Rows::Startup(rows)),
            _ => self.rows_named(kind.screen_name()?).ok(),
        }
    }
}

impl Program {
    /// Fills rows in with the values that a run starts with.
    pub fn composer(&self) -> Composer<'_> {
        Composer {
            design: &self.design,
            values: &self.values,
            device: self.device,
        }
    }

    /// False if all text is plain and there are no pictures. A run can then skip the search for its own slots.
    pub(super) fn may_take_slots(&self) -> bool {
        let rom = self.device.rom;
        let is_plain = |kind: &StepKind| match kind {
            StepKind::Command(Command::Text(text)) | StepKind::Set { to: text, .. } => {
                rom.is_plain(text)
            }
            StepKind::Command(Command::StartupScreen(rows)) | StepKind::Screen(rows) => {
                rows.iter().all(|row| rom.is_plain(row))
            }
            _ => true,
        };
        self.script.has_design()
            || !self.values.values().all(|value| rom.is_plain(value))
            || !self.script.steps.iter().all(|step| is_plain(&step.kind))
    }

    /// The slots that the script defines or prints by number, wherever it does.
    pub fn own_slots(&self) -> OwnSlots {
        let script = &self.script;
        let mut own = self.reserved;
        let rows = script.screens.iter().flat_map(|(_, rows)| rows);
        let texts = script.fields.iter().flat_map(|(_, field)| field.texts());
        rows.chain(texts)
            .chain(self.design.menus.items().map(MenuItem::label))
            .chain(self.design.translations.all_texts())
            .for_each(|text| own.note_text(text));
        let mut decoder = Decoder::new(self.device);
        for index in script.unskipped(0, script.steps.len()) {
            match &script.steps[index].kind {
                StepKind::Command(command) => own.note_command(command),
                // Its variable may name any slot.
                StepKind::Computed {
                    command: Command::DefineGlyph { .. },
                    ..
                } => own.live = SlotSet::ALL,
                StepKind::Computed {
                    command: Command::SaveStartupGlyph { .. } | Command::SaveBankGlyph { .. },
                    ..
                } => own.startup = SlotSet::ALL,
                StepKind::Screen(rows) => rows.iter().for_each(|row| own.note_text(row)),
                StepKind::Raw(written) => {
                    let bytes = parse_bytes(written).unwrap_or_default().into_iter();
                    for decoded in bytes.filter_map(|byte| decoder.push(byte)) {
                        own.note_decoded(&decoded);
                    }
                }
                _ => {}
            }
        }
        own
    }

    /// The slots that its screens may take.
    pub fn free_slots(&self) -> SlotSet {
        SlotSet::ALL.without(self.own_slots().live)
    }

    /// The program for drawing the screens without running the steps. It keeps the size that the steps
    /// set, and reserves the slots that they use.
    pub fn for_screens(&self) -> Self {
        Self {
            reserved: self.own_slots(),
            device: self.script.screen_device(self.device),
            ..self.clone()
        }
    }

    /// Replaces the steps with one `Show` for each screen, at that screen's line. `first` comes first.
    pub fn showing(&self, first: Option<&str>) -> Result<Self, UnknownScreen> {
        let script = &self.script;
        let first = first.or(script.screen_names().next()).unwrap_or("main");
        script.rows_named(first)?;
        let mut names: Vec<_> = script.screen_names().collect();
        names.sort_by_key(|name| !is_same_name(name, first));
        let mut program = self
            .for_screens()
            .with_steps(names.iter().map(|&name| StepKind::Show(name.to_owned())));
        for (step, name) in Arc::make_mut(&mut program.script)
            .steps
            .iter_mut()
            .zip(names)
        {
            let part = Part::Entry(script.section_of_screen(name), name.to_owned());
            Arc::make_mut(step).line = SourceLine(script.origins.line(&part));
        }
        Ok(program)
    }

    /// Reserves these slots too. For a few steps that are sent between the steps of another script.
    pub fn keeping(self, reserved: OwnSlots) -> Self {
        Self { reserved, ..self }
    }
}
