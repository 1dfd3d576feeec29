//! Records what the panels send as steps of the script, so that a replay gives what the display showed.
//!
//! A panel's steps may depend on the display's earlier state, such as the cursor position or a glyph in a slot. So the
//! recorder emulates the replay, and first adds the steps that set up any missing state.

use std::sync::Arc;

use super::editing::{adopt_output_names, insert_steps};
use super::{Document, Merge};
use crate::app::recipes::slots_in;
use crate::app::{Gesture, SendMode};
use crate::emulator::{Emulator, GlyphSet, Trust};
use crate::layout::append;
use crate::protocol::{Command, Device, Glyph};
use crate::script::{EditError, Place, Program, Script, Selection, StepKind, Walk};

#[derive(Default)]
pub struct StepRecorder {
    last: Option<RecordedSteps>,
}

/// The steps that were recorded last.
struct RecordedSteps {
    /// Set while later steps with this send mode may replace these steps.
    open_mode: Option<SendMode>,
    kinds: Vec<StepKind>,
    place: Place,
    before: ReplayedState,
    after: ReplayedState,
    /// The document after these steps. Any other edit or selection resets the recorder.
    script: Arc<Script>,
    selection: Selection,
}

/// The known state after a replay of the recorded steps.
#[derive(Clone)]
struct ReplayedState {
    display: Emulator,
    /// Where `Screen` leaves the cursor depends on what was there before.
    knows_cursor: bool,
    /// Raw bytes may end inside a command, so nothing may be inserted between them and the next step.
    ends_raw: bool,
}

impl StepRecorder {
    /// A control may report its end after the next control has begun, so only the named gesture ends.
    pub fn end_gesture(&mut self, gesture: Gesture) {
        if let Some(last) = &mut self.last {
            last.open_mode
                .take_if(|mode| *mode == SendMode::Latest(gesture));
        }
    }

    /// Whether the next steps with this send mode would replace the last recorded steps.
    pub fn would_replace(&self, send_mode: SendMode, document: &Document) -> bool {
        self.last
            .as_ref()
            .is_some_and(|last| last.open_mode == Some(send_mode) && last.is_last_edit(document))
    }

    /// `live` is the display as it was before these steps.
    pub fn add(
        &mut self,
        document: &mut Document,
        steps: Vec<StepKind>,
        send_mode: SendMode,
        live: &Emulator,
        output_names: &[String],
    ) -> Result<(), EditError> {
        let device = *live.device();
        let replaces = self.would_replace(send_mode, document);
        let next_place = document.script().place_after(document.selection());
        let (before, place, replaced) = match self.last.take() {
            Some(last) if replaces => (last.before, last.place, last.kinds),
            Some(last) if last.is_last_edit(document) => (last.after, next_place, Vec::new()),
            _ => (ReplayedState::new(device), next_place, Vec::new()),
        };
        let outdated = place.index..place.index + replaced.len();
        let kinds = match typed_on(replaced, &steps, send_mode) {
            Some(longer) => longer,
            None => [before.missing_setup(&steps, live), steps].concat(),
        };

        if !replaces {
            document.end_merging();
        }
        let new = Script::of(kinds.clone());
        document.edit("record", Some(Merge::Recording), |script, selection| {
            script.steps.drain(outdated);
            if kinds.iter().any(switches_output) {
                adopt_output_names(script, output_names);
            }
            let inserted = insert_steps(script, place, &new.steps, device)?;
            // Move the selection, so that the next steps are inserted after these.
            if selection.is_empty() {
                return Ok(Selection::new());
            }
            Ok(inserted.last().copied().into_iter().collect())
        })?;
        let last_step = (place.index + kinds.len()).checked_sub(1);
        document.select(document.selection().clone(), last_step);

        let can_continue = matches!(send_mode, SendMode::Latest(_) | SendMode::Typed);
        self.last = Some(RecordedSteps {
            open_mode: can_continue.then_some(send_mode),
            after: before.after(new),
            before,
            kinds,
            place,
            script: document.script().clone(),
            selection: document.selection().clone(),
        });
        Ok(())
    }
}

impl RecordedSteps {
    fn is_last_edit(&self, document: &Document) -> bool {
        Arc::ptr_eq(&self.script, document.script()) && self.selection == *document.selection()
    }
}

impl ReplayedState {
    fn new(device: Device) -> Self {
        Self {
            display: Emulator::unknown(device),
            knows_cursor: false,
            ends_raw: false,
        }
    }

    fn after(&self, steps: Script) -> Self {
        let mut replay = self.clone();
        let program = Program::new(steps, *self.display.device());
        for (index, op) in Walk::finite(&program).starting_from(&self.display) {
            let kind = &program.script.steps[index].kind;
            replay.ends_raw = matches!(kind, StepKind::Raw(_));
            match kind {
                kind if kind.draws_screen() => replay.knows_cursor = false,
                StepKind::Command(command) if places_cursor(command) => replay.knows_cursor = true,
                _ => {}
            }
            if let Ok(op) = op {
                op.play(&mut replay.display);
            }
        }
        replay
    }

    /// The steps to insert first, so that `steps` have the same effect in a replay as they have now.
    fn missing_setup(&self, steps: &[StepKind], live: &Emulator) -> Vec<StepKind> {
        if self.ends_raw {
            return Vec::new();
        }
        let mut commands = self.missing_glyphs(steps, live);
        if steps.iter().any(prints) {
            commands.extend(self.missing_settings(steps, live));
        }
        let (ours, theirs) = (&self.display.screen, &live.screen);
        let is_in_step = self.knows_cursor && ours.cursor == theirs.cursor;
        let can_be_placed =
            theirs.cursor_trust > Trust::Unknown && theirs.index(theirs.cursor).is_some();
        if starts_at_cursor(steps) && !is_in_step && can_be_placed {
            commands.push(Command::MoveTo {
                column: theirs.cursor.column as u32 + 1,
                row: theirs.cursor.row as u32 + 1,
            });
        }
        commands.into_iter().map(StepKind::from).collect()
    }

    fn missing_glyphs(&self, steps: &[StepKind], live: &Emulator) -> Vec<Command> {
        let held = |slot: usize| live.slots[slot].known();
        let lacks = |&slot: &usize| {
            let ours = self.display.slots[slot];
            match held(slot) {
                // The pieces of bars and digits come from the unit's bank, so compare their set, not their dots.
                Some(piece) if piece.set.init().is_some() => ours.value.set != piece.set,
                theirs => ours.known() != theirs,
            }
        };
        let mut needed: Vec<usize> = slots_used(steps).into_iter().filter(lacks).collect();
        let init = needed.iter().find_map(|&slot| held(slot)?.set.init());
        if init.is_some() {
            // The init command replaces all eight slots.
            needed = (0..Glyph::SLOTS).collect();
        }
        let own = needed.into_iter().filter_map(|slot| {
            let own = held(slot).filter(|held| held.set == GlyphSet::Own)?;
            Some(Command::DefineGlyph {
                slot: slot as u32,
                rows: own.glyph,
            })
        });
        init.into_iter().chain(own).collect()
    }

    /// `Screen` may have set wrap and scroll on the live display, and not in the replay.
    fn missing_settings(&self, steps: &[StepKind], live: &Emulator) -> Vec<Command> {
        let (ours, theirs) = (&self.display.settings, &live.settings);
        let mut commands = Vec::new();
        if ours.wrap.value != theirs.wrap.value {
            commands.push(Command::LineWrap(theirs.wrap.value));
        }
        if ours.scroll.value != theirs.scroll.value {
            commands.push(Command::AutoScroll(theirs.scroll.value));
        }
        commands.retain(|command| !steps.contains(&command.clone().into()));
        commands
    }
}

/// Letters that are typed one by one make one text.
fn typed_on(
    mut recorded: Vec<StepKind>,
    steps: &[StepKind],
    send_mode: SendMode,
) -> Option<Vec<StepKind>> {
    let (SendMode::Typed, [StepKind::Command(Command::Text(more))]) = (send_mode, steps) else {
        return None;
    };
    let StepKind::Command(Command::Text(start)) = recorded.last_mut()? else {
        return None;
    };
    append(start, more);
    Some(recorded)
}

fn places_cursor(command: &Command) -> bool {
    matches!(
        command,
        Command::Clear | Command::Home | Command::MoveTo { .. }
    )
}

fn switches_output(step: &StepKind) -> bool {
    matches!(
        step,
        StepKind::Command(Command::GpoOn(_) | Command::GpoOff(_) | Command::StartupGpo { .. })
    )
}

fn prints(step: &StepKind) -> bool {
    matches!(step, StepKind::Command(Command::Text(_)))
}

/// Whether a step uses the cursor before any step has placed the cursor.
fn starts_at_cursor(steps: &[StepKind]) -> bool {
    let first = steps.iter().find_map(|step| match step {
        StepKind::Command(Command::Text(_) | Command::CursorLeft | Command::CursorRight) => {
            Some(true)
        }
        StepKind::Command(command) if places_cursor(command) => Some(false),
        _ => None,
    });
    first.unwrap_or(false)
}

/// The slots that these steps show without filling them first.
fn slots_used(steps: &[StepKind]) -> Vec<usize> {
    let mut is_used = [false; Glyph::SLOTS];
    for step in steps.iter().rev() {
        let rows = match step {
            StepKind::Screen(rows) => &rows[..],
            StepKind::Command(Command::Text(text)) => std::slice::from_ref(text),
            StepKind::Command(Command::DefineGlyph { slot, .. }) => {
                is_used[*slot as usize] = false;
                continue;
            }
            StepKind::Command(command) if GlyphSet::drawn_by(command).is_some() => {
                is_used.fill(true);
                continue;
            }
            _ => continue,
        };
        for slot in slots_in(rows) {
            is_used[usize::from(slot)] = true;
        }
    }
    (0..Glyph::SLOTS).filter(|&slot| is_used[slot]).collect()
}
