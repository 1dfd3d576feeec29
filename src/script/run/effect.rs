//! What each step does.

use std::sync::Arc;
use std::time::Duration;

use super::fill::with_numbers;
use super::test_steps::test_op;
use super::{Op, Presenter, Program, StepError, UnknownVariable};
use crate::emulator::Emulator;
use crate::layout::{OwnSlots, Rows, names, nfc};
use crate::notation::parse_bytes;
use crate::protocol::{Command, Device};
use crate::script::{MAX_VALUE_BYTES, Step, StepKind, Variables};

/// How often a block runs its steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passes {
    Times(u64),
    Endless,
}

impl StepKind {
    /// `None` for a step that is not a block.
    pub fn passes(&self) -> Option<Passes> {
        match self {
            Self::Repeat { times } => Some(Passes::Times((*times).into())),
            Self::Loop => Some(Passes::Endless),
            Self::Finally => Some(Passes::Times(1)),
            _ => Some(Passes::Times(self.counting()?.passes())),
        }
    }

    /// Whether its bytes depend on what the display holds: its cells, or its slots.
    pub fn is_laid_out(&self, device: &Device) -> bool {
        match self {
            Self::Command(Command::Text(text)) => {
                text.contains("${")
                    || (!device.rom.is_plain(text) && device.rom.encode(text).is_err())
            }
            Self::Command(command @ Command::StartupScreen(_)) => device.has(command),
            Self::SaveStartupScreen(_) => self.refusal(device).is_none(),
            _ => self.draws_screen(),
        }
    }
}

impl Step {
    pub(super) fn never_runs(&self) -> bool {
        self.skipped || self.kind.passes() == Some(Passes::Times(0))
    }
}

/// The commands that `Expect` can send to a model.
pub fn queries(device: &Device) -> impl Iterator<Item = Command> {
    let samples = Command::samples().into_iter();
    samples.filter(|sample| device.has(sample) && is_query(sample, device))
}

fn is_query(command: &Command, device: &Device) -> bool {
    command.clone().spec(device).query.is_some() && !matches!(command, Command::SetSerialNumber(_))
}

/// Turns each step into an `Op`, and keeps the state that later steps need.
#[derive(Clone)]
pub struct Expander {
    device: Device,
    pub presenter: Presenter,
    /// Tracking the display takes time, so it is done only for a script that lays something out.
    follows_display: bool,
    /// The values that the run started with. The empty ones are not filled in yet.
    given: Arc<Variables>,
    /// The milliseconds that are left of a `Play`.
    playing: u64,
}

impl Expander {
    pub fn new(program: &Program) -> Self {
        let mut kinds = program.script.steps.iter().map(|step| &step.kind);
        let follows_display = kinds.any(|kind| kind.is_laid_out(&program.device));
        let own = if follows_display && program.may_take_slots() {
            program.own_slots()
        } else {
            OwnSlots::default()
        };
        let presenter = Presenter::with_own_slots(program, own);
        let mut expander = Self {
            device: program.device,
            given: presenter.values().clone(),
            presenter,
            follows_display,
            playing: 0,
        };
        expander.catch_up(program);
        expander
    }

    /// A run that starts in the middle has the values that the steps before it would have given.
    fn catch_up(&mut self, program: &Program) {
        let script = &program.script;
        let mut index = 0;
        while index < program.start {
            let step = &script.steps[index];
            if step.never_runs() {
                index = script.block_end(index);
                continue;
            }
            if let Some(counting) = step.kind.counting() {
                let has_ended = script.block_end(index) <= program.start;
                self.begin_pass(&step.kind, if has_ended { counting.passes() } else { 1 });
            } else if matches!(step.kind, StepKind::Set { .. } | StepKind::Push { .. })
                || (step.kind.draws_screen() && !script.menus.is_empty())
            {
                // This run does not execute the step, so its error is ignored.
                self.expand(&step.kind).ok();
            }
            index += 1;
        }
        self.start_from(Emulator::unknown(self.device));
    }

    /// Continues from this display's state, and drops the rest of a `Play`.
    pub fn start_from(&mut self, display: Emulator) {
        self.playing = 0;
        self.presenter.start_from(display);
    }

    /// Passes count from 1.
    pub fn begin_pass(&mut self, block: &StepKind, pass: u64) {
        if let Some(counting) = block.counting() {
            // `expand` reports a variable that is unknown.
            self.presenter
                .panel
                .set(counting.variable, &counting.value(pass).to_string())
                .ok();
        }
    }

    /// A text or a screen with faults is drawn as well as possible. The check reports the faults.
    pub fn expand(&mut self, kind: &StepKind) -> Result<Op, StepError> {
        // Drop the faults of earlier steps.
        self.presenter.take_faults();
        if kind.is_laid_out(&self.device)
            && let Some(op) = self.lay_out(kind)?
        {
            return Ok(op);
        }
        // `encode` refuses a command that the model lacks.
        if !matches!(kind, StepKind::Command(_))
            && let Some(refusal) = kind.refusal(&self.device)
        {
            return Err(StepError::Lacking(refusal));
        }
        if let Some(op) = test_op(kind, &mut self.presenter)? {
            return Ok(Op::Test(op));
        }
        self.allow_variables(kind)?;
        let op = match kind {
            StepKind::Command(command) if !kind.may_hold_names() => self.command(command)?,
            _ => self.effect(kind.try_filled(self.presenter.values())?)?,
        };
        if self.follows_display {
            let painter = self.presenter.painter_mut();
            match op {
                Op::PowerCycle => painter.power_cycle(),
                Op::Wait(time) => painter.elapse(time),
                _ => painter.feed(op.bytes()),
            }
        }
        Ok(op)
    }

    /// The next picture of the `Play` that was expanded last, up to and including its last moment.
    pub fn next_picture(&mut self) -> Option<Op> {
        self.picture_after(self.presenter.next_change().unwrap_or(u64::MAX))
    }

    /// The last picture of that `Play`, skipping the pictures before it.
    pub(in crate::script) fn last_picture(&mut self) -> Option<Op> {
        self.picture_after(u64::MAX)
    }

    fn picture_after(&mut self, ms: u64) -> Option<Op> {
        if self.playing == 0 {
            return None;
        }
        let ms = ms.min(self.playing);
        self.playing -= ms;
        Some(Op::Picture {
            after: Duration::from_millis(ms),
            bytes: self.presenter.advance(ms),
        })
    }

    fn lay_out(&mut self, kind: &StepKind) -> Result<Option<Op>, StepError> {
        let bytes = match kind {
            StepKind::Navigate(_) if self.presenter.panel.navigator.current().is_none() => {
                return Err(StepError::NothingToNavigate);
            }
            StepKind::Navigate(keys) => {
                let (bytes, events) = self.presenter.navigate(keys);
                // The check of the header has been through every menu.
                self.presenter.take_faults();
                return Ok(Some(Op::Navigate { bytes, events }));
            }
            StepKind::Command(Command::Text(text)) => Some(self.presenter.print(text)),
            StepKind::Command(Command::StartupScreen(rows)) => self.presenter.save_startup(rows),
            StepKind::Screen(rows) => Some(self.presenter.draw(Rows::Step(rows))),
            StepKind::SaveStartupScreen(screen) => self.presenter.save_screen(screen)?,
            StepKind::Show(screen) => Some(self.presenter.show(screen)?),
            StepKind::Play { screen, ms } => {
                let first = self.presenter.show(screen)?;
                self.playing = *ms;
                Some(first)
            }
            _ => None,
        };
        Ok(bytes.map(Op::Send))
    }

    /// Checks the variables that stand for a command's numbers.
    fn allow_variables(&self, kind: &StepKind) -> Result<(), StepError> {
        let StepKind::Computed { command, numbers } = kind else {
            return Ok(());
        };
        let mut command = command.clone();
        let spec = command.spec(&self.device);
        if spec.hazard.is_some() {
            return Err(StepError::VariableInHazard(spec.title));
        }
        for name in numbers.iter().flat_map(|number| names(&number.text)) {
            let name = nfc(name).into_owned();
            match self.presenter.values().get(&name) {
                None => return Err(UnknownVariable::among(&name, &self.given).into()),
                Some(value) if value.is_empty() && self.given[&name].is_empty() => {
                    return Err(StepError::Unfilled(name));
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    /// The step's variables must be filled in.
    fn effect(&mut self, kind: StepKind) -> Result<Op, StepError> {
        Ok(match kind {
            StepKind::Command(command) => self.command(&command)?,
            StepKind::Computed { command, numbers } => {
                self.command(&with_numbers(command, &numbers, &self.device)?)?
            }
            StepKind::Set { to, .. } if to.len() > MAX_VALUE_BYTES => {
                return Err(StepError::ValueTooLong);
            }
            StepKind::Set { variable, to } => {
                self.presenter.panel.set(&variable, &to)?;
                Op::Nothing
            }
            StepKind::Push { variable, value } => {
                self.presenter.panel.push(&variable, &value)?;
                Op::Nothing
            }
            StepKind::Count { .. } if kind.counting().is_some_and(|count| !count.gets_there()) => {
                return Err(StepError::NeverGetsThere);
            }
            StepKind::Count { variable, from, .. } => {
                self.presenter.panel.set(&variable, &from.to_string())?;
                Op::Nothing
            }
            // These are laid out, or belong to a test.
            StepKind::Screen(_)
            | StepKind::Show(_)
            | StepKind::SaveStartupScreen(_)
            | StepKind::Play { .. }
            | StepKind::Navigate(_)
            | StepKind::ExpectBacklight { .. }
            | StepKind::ExpectText { .. }
            | StepKind::ExpectScreen { .. }
            | StepKind::ExpectOutput { .. }
            | StepKind::PressKey(_) => Op::Nothing,
            StepKind::Raw(written) => match parse_bytes(&written) {
                // Scripts use such steps as comments, so the check only warns about them.
                Err(error) if error.holds_no_bytes() => Op::Send(Vec::new()),
                bytes => Op::Send(bytes.map_err(StepError::Raw)?),
            },
            StepKind::Expect { query, reply } => Op::Expect {
                query: self.query(&query)?,
                reply,
            },
            StepKind::WaitForKey { key, ms } => Op::WaitForKey {
                key: self.key(key.as_deref().unwrap_or_default())?,
                limit: Duration::from_millis(ms),
            },
            StepKind::Wait { ms } => Op::Wait(Duration::from_millis(ms)),
            StepKind::Ask(question) => Op::Ask(question),
            StepKind::Inspect(question) => Op::Inspect(question),
            StepKind::TestKeys { keys, ms } => Op::TestKeys {
                keys: self.keys(&keys)?,
                limit: Duration::from_millis(ms),
            },
            StepKind::ReadTemperatures => Op::ReadTemperatures,
            StepKind::PowerCycle => Op::PowerCycle,
            StepKind::Loop => Op::Lap,
            StepKind::Note(_) | StepKind::Repeat { .. } | StepKind::Finally => Op::Nothing,
        })
    }

    fn command(&mut self, command: &Command) -> Result<Op, StepError> {
        let bytes = command.encode(&self.device).map_err(StepError::Encoding)?;
        self.device.follow(command);
        Ok(Op::Send(bytes))
    }

    fn query(&self, query: &Command) -> Result<Vec<u8>, StepError> {
        if is_query(query, &self.device) {
            return query.encode(&self.device).map_err(StepError::Encoding);
        }
        Err(match queries(&self.device).next() {
            Some(example) => StepError::NoQuery {
                example: StepKind::from(example).name(),
            },
            None => StepError::NeverAnswers {
                model: &self.device.model.name,
            },
        })
    }

    fn keys(&self, keys: &str) -> Result<Vec<u8>, StepError> {
        let mut codes = Vec::new();
        for key in keys.chars() {
            let code = self.key(&key.to_string())?;
            codes.extend(code.filter(|code| !codes.contains(code)));
        }
        if codes.is_empty() {
            return Err(StepError::NoKeys);
        }
        Ok(codes)
    }

    fn key(&self, key: &str) -> Result<Option<u8>, StepError> {
        let codes = self.device.rom.encode_data(key);
        match codes.map_err(StepError::Character)?[..] {
            [] => Ok(None),
            [code] => Ok(Some(code)),
            _ => Err(StepError::NoKey),
        }
    }
}
