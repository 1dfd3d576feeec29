//! Builds a script from only those commands that the model has and that write no permanent memory.

use std::sync::Arc;

use crate::emulator::Emulator;
use crate::notation::write_hex;
use crate::protocol::{Command, Device, Memory};
use crate::script::{Script, Step, StepKind};

pub(super) struct Draft {
    pub device: Device,
    /// A display with factory settings, after the steps so far.
    pub prediction: Emulator,
    steps: Vec<Step>,
    depth: u8,
}

impl Draft {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            prediction: Emulator::new(device),
            steps: Vec::new(),
            depth: 0,
        }
    }

    pub fn takes(&self, command: &Command) -> bool {
        self.device.has(command) && !matches!(command.memory(&self.device), Memory::Saved(_))
    }

    /// Adds the command, unless `takes` rejects it.
    pub fn send(&mut self, command: Command) {
        if self.takes(&command) {
            self.prediction
                .feed(&command.encode(&self.device).unwrap_or_default());
            self.add(command.into());
        }
    }

    pub fn send_raw(&mut self, bytes: &[u8]) {
        self.prediction.feed(bytes);
        self.add(StepKind::Raw(write_hex([bytes].into_iter())));
    }

    pub fn print(&mut self, text: &str) {
        self.send(Command::Text(text.to_owned()));
    }

    pub fn print_at(&mut self, column: u32, row: u32, text: &str) {
        self.send(Command::MoveTo { column, row });
        self.print(text);
    }

    /// Unlike `Screen`, it never changes auto scroll, which some models always save.
    pub fn show(&mut self, text: &str) {
        self.send(Command::Clear);
        self.print(text);
    }

    pub fn note(&mut self, words: &str) {
        self.add(StepKind::Note(words.to_owned()));
    }

    pub fn inspect(&mut self, question: impl Into<String>) {
        self.add(StepKind::Inspect(question.into()));
    }

    pub fn add(&mut self, kind: StepKind) {
        self.steps.push(Step {
            depth: self.depth,
            ..Step::new(kind)
        });
    }

    /// Adds a step that the user has to complete.
    pub fn add_skipped(&mut self, kind: StepKind) {
        self.steps.push(Step {
            depth: self.depth,
            skipped: true,
            ..Step::new(kind)
        });
    }

    /// Turns Remember off so that no setting is saved, unless that command itself writes memory.
    pub fn turn_remember_off(&mut self) {
        if self.device.model.traits().remember_outlasts_power {
            self.note(
                "Remember must be off, as it is from the factory, or these settings are saved",
            );
        }
        self.send(Command::Remember(false));
    }

    /// The steps from here on run however the run ends.
    pub fn begin_finally(&mut self) {
        self.add(StepKind::Finally);
        self.depth = 1;
    }

    /// Ends `Finally` with a blank, lit screen and the factory's wrap and scroll settings.
    pub fn finish(mut self, name: &str) -> Script {
        let traits = self.device.model.traits();
        self.send(Command::BacklightOn { minutes: 0 });
        self.send(Command::LineWrap(traits.wrap));
        self.send(Command::AutoScroll(traits.scroll));
        self.send(Command::Clear);
        let mut script = Script::default();
        script.name = Some(name.to_owned());
        script.steps = self.steps.into_iter().map(Arc::new).collect();
        script.set_device(&self.device);
        script
    }
}
