//! Keeps printed text in its cells on a display of another size, so that nothing is printed over.

use super::fit::units;
use crate::emulator::{Emulator, Position};
use crate::layout::{Piece, append, pieces, tiles};
use crate::protocol::{Command, Device, PREFIX};
use crate::script::{Program, StepKind};

/// Follows the cursor on both displays.
pub(super) struct Placing {
    old: Emulator,
    new: Emulator,
    /// The cursor's place is unknown, so text is left as it is.
    is_lost: bool,
    /// The script has turned auto scroll on, so its text is meant to move.
    scrolls: bool,
    /// A block has begun and the cursor was not placed since, so each pass may print somewhere else.
    may_drift: bool,
}

/// What a `Text` becomes.
#[derive(Default)]
pub(super) struct Placed {
    pub commands: Vec<Command>,
    /// The text that has no cell on the new display, with the place of its first character.
    pub lost: Option<(Position, String)>,
}

fn send(display: &mut Emulator, command: &Command) {
    if let Ok(bytes) = command.encode(display.device()) {
        display.feed(&bytes);
    }
}

fn scrolls_at(display: &Emulator, cell: Position) -> bool {
    let is_last = display.screen.index(cell) == Some(display.device().cells() - 1);
    is_last && display.settings.wrap.value && display.settings.scroll.value
}

impl Placing {
    pub fn new(from: Device, to: Device) -> Self {
        Self {
            old: Emulator::new(from),
            new: Emulator::new(to),
            is_lost: false,
            scrolls: false,
            may_drift: false,
        }
    }

    /// Follows a step that prints no text, and the command that it has become.
    pub fn follow(&mut self, old: &StepKind, new: Option<&Command>) {
        match old {
            StepKind::Command(command) => {
                match command {
                    Command::Clear | Command::Home | Command::MoveTo { .. } => {
                        (self.is_lost, self.may_drift) = (false, false)
                    }
                    Command::AutoScroll(is_on) => self.scrolls = *is_on,
                    _ => {}
                }
                send(&mut self.old, command);
                new.into_iter().for_each(|new| send(&mut self.new, new));
            }
            StepKind::Computed {
                command: Command::MoveTo { .. },
                ..
            }
            | StepKind::PowerCycle => self.is_lost = true,
            _ if old.is_block() => self.may_drift = true,
            _ => self.is_lost |= old.draws_screen(),
        }
    }

    /// Follows raw bytes, unless they would print text in other cells than before. Returns whether it has.
    pub fn follow_raw(&mut self, bytes: &[u8], has_text: bool) -> bool {
        let is_in_step = |old: &Emulator, new: &Emulator| old.screen.cursor == new.screen.cursor;
        let (mut old, mut new) = (self.old.clone(), self.new.clone());
        let mut stays = true;
        for byte in bytes.chunks(1) {
            let is_text = has_text && old.pending().is_empty() && byte != [PREFIX];
            stays &= !is_text
                || self.is_lost
                || is_in_step(&old, &new)
                    && new.screen.index(new.screen.cursor).is_some()
                        == old.screen.index(old.screen.cursor).is_some();
            old.feed(byte);
            new.feed(byte);
        }
        if stays {
            (self.old, self.new) = (old, new);
        }
        stays
    }

    /// Whether only a run can tell if the next text fits.
    pub fn is_in_doubt(&self) -> bool {
        let (old, new) = (self.old.device(), self.new.device());
        (self.scrolls || self.may_drift) && (new.columns < old.columns || new.rows < old.rows)
    }

    /// Variables count with the values that the script gives them.
    pub fn place(&mut self, text: &str, program: &Program) -> Placed {
        let mut placed = Placed::default();
        if self.is_lost || self.scrolls || text.is_empty() {
            placed.commands.push(Command::Text(text.to_owned()));
            return placed;
        }
        let mut is_changed = false;
        for unit in units(text) {
            let bytes = stand_in(&unit, program);
            let cell = self.old.screen.cursor;
            let is_printed = !matches!(bytes[..], [0x08..0x20]);
            let is_missing = self.new.screen.index(cell).is_none();
            let was_shown = self.old.screen.index(cell).is_some();
            if is_printed && is_missing && (was_shown || self.new.screen.cursor != cell) {
                append(
                    &mut placed.lost.get_or_insert((cell, String::new())).1,
                    &unit,
                );
                is_changed = true;
            } else {
                if is_printed {
                    let setup = self.prepare(cell);
                    is_changed |= !setup.is_empty();
                    placed.commands.extend(setup);
                }
                match placed.commands.last_mut() {
                    Some(Command::Text(start)) => append(start, &unit),
                    _ => placed.commands.push(Command::Text(unit)),
                }
                self.new.feed(&bytes);
            }
            self.old.feed(&bytes);
        }
        if !is_changed {
            placed.commands = vec![Command::Text(text.to_owned())];
        }
        placed
    }

    /// What the new display needs so that the next character lands in `cell`, and moves nothing.
    fn prepare(&mut self, cell: Position) -> Vec<Command> {
        let mut commands = Vec::new();
        if scrolls_at(&self.new, cell) && !scrolls_at(&self.old, cell) {
            commands.push(Command::AutoScroll(false));
        }
        if self.new.screen.cursor != cell {
            commands.push(Command::MoveTo {
                column: cell.column as u32 + 1,
                row: cell.row as u32 + 1,
            });
        }
        commands
            .iter()
            .for_each(|command| send(&mut self.new, command));
        commands
    }
}

/// Bytes that move the cursor as this character or `${name}` does.
fn stand_in(unit: &str, program: &Program) -> Vec<u8> {
    let text = match pieces(unit).next() {
        Some(Piece::Name(name)) => program.values.get(name).map_or("x", String::as_str),
        Some(Piece::Text(text)) if matches!(text.as_bytes(), [0x08..0x20]) => return text.into(),
        Some(Piece::Text(text)) => text,
        None => "",
    };
    vec![b'x'; tiles(text, &program.device).len()]
}
