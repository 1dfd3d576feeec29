//! Replaying a recording gives what the display showed.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::rig::{Rig, steps};
use crate::app::{
    Action, ConnectionRequest, DisplayInput, DocumentRequest, Gesture, History, Library, SendMode,
    StudioRequest, recipes,
};
use crate::emulator::{GlyphSet, Position};
use crate::protocol::{Command, Direction};
use crate::script::{Program, StepKind};

impl Rig {
    fn pick_built_in(&mut self, has_cells: impl Fn(usize) -> bool, nth: usize) -> &mut Self {
        let built_in = Library::built_in()
            .drawings()
            .iter()
            .map(|named| &named.drawing);
        let drawing = built_in
            .filter(|drawing| has_cells(drawing.cells().len()))
            .cycle()
            .nth(nth);
        self.add(StudioRequest::Draw(Ok(drawing.unwrap().clone())))
    }

    fn fill_screen(&mut self, row: &str) -> &mut Self {
        self.send_as(
            SendMode::Latest(Gesture::Screen),
            [StepKind::Screen(vec![row.to_owned()])],
        )
    }

    fn replayed(&self) -> crate::emulator::Emulator {
        let script = self.app.workspace().script().clone();
        Program::new(script, self.app.device()).preview().unwrap()
    }
}

#[test]
fn a_small_picture_after_a_large_one_keeps_the_other_slots() {
    let mut rig = Rig::new();
    rig.add(Action::Record)
        .pick_built_in(|cells| cells == 6, 0)
        .pick_built_in(|cells| cells == 1, 0)
        .idle();
    assert_eq!(rig.replayed().slots, rig.app.expected().slots);
    assert_eq!(rig.script().matches("DefineGlyph").count(), 7);
}

#[test]
fn a_screen_is_typed_over_until_it_is_kept() {
    let mut rig = Rig::new();
    rig.add(Action::Record).fill_screen("on").fill_screen("one");
    assert!(
        rig.app
            .workspace()
            .would_record_over(SendMode::Latest(Gesture::Screen))
    );
    rig.add(DocumentRequest::EndGesture(Gesture::Screen))
        .fill_screen("two");
    assert_eq!(rig.script(), r#"Screen(["one"]), Screen(["two"]),"#);
}

#[test]
fn steps_are_recorded_after_the_selection_and_in_order() {
    let mut rig = Rig::new();
    rig.open_steps("Clear, BacklightOff")
        .add(DocumentRequest::Select([0].into(), Some(0)))
        .add(Action::Record);
    rig.send("GpoOn(1)")
        .send_as(SendMode::Latest(Gesture::Contrast), steps("Contrast(1)"));
    rig.send_as(SendMode::Latest(Gesture::Contrast), steps("Contrast(2)"));
    assert_eq!(rig.script(), "Clear, GpoOn(1), Contrast(2), BacklightOff,");
}

#[derive(Clone, Debug)]
enum Act {
    Pick { is_large: bool, nth: usize },
    ChooseSlot(usize),
    UndoDrawing,
    Print,
    Screen(String),
    Display(DisplayInput),
    Bar { column: u32, row: u32, length: u32 },
    LetGo,
}

fn act() -> impl Strategy<Value = Act> {
    let cell = (0..20_usize, 0..4_usize).prop_map(|(column, row)| Position { column, row });
    prop_oneof![
        (any::<bool>(), 0..20_usize).prop_map(|(is_large, nth)| Act::Pick { is_large, nth }),
        (0..8_usize).prop_map(Act::ChooseSlot),
        Just(Act::UndoDrawing),
        Just(Act::Print),
        "[ab \u{0}\u{3}]{0,20}".prop_map(Act::Screen),
        cell.prop_map(|cell| Act::Display(DisplayInput::Click(cell))),
        "[xy\u{1}]{1,6}".prop_map(|text| Act::Display(DisplayInput::Text(text))),
        Just(Act::Display(DisplayInput::Backspace)),
        (1..3_u32, 1..3_u32, 0..60_u32).prop_map(|(column, row, length)| Act::Bar {
            column,
            row,
            length
        }),
        Just(Act::LetGo),
    ]
}

fn perform(rig: &mut Rig, act: Act) {
    match act {
        Act::Pick { is_large, nth } => rig.pick_built_in(|cells| (cells > 1) == is_large, nth),
        Act::ChooseSlot(slot) => rig.add(StudioRequest::ChooseSlot(slot)),
        Act::UndoDrawing => rig.add(StudioRequest::Step(History::Undo)),
        Act::Print => {
            let studio = rig.app.studio();
            let commands =
                recipes::print_drawing(studio.drawing(), studio.first_slot(), rig.app.expected());
            rig.send_as(
                SendMode::Plain,
                commands.unwrap().into_iter().map(StepKind::from),
            )
        }
        Act::Screen(row) => rig.fill_screen(&row),
        Act::Display(input) => rig.add(ConnectionRequest::Display(input)),
        Act::Bar {
            column,
            row,
            length,
        } => {
            let direction = Direction::Right;
            rig.add(ConnectionRequest::LoadGlyphs(GlyphSet::HorizontalBars))
                .send_as(
                    SendMode::Latest(Gesture::HorizontalBar {
                        column,
                        row,
                        direction,
                    }),
                    [Command::HorizontalBar {
                        column,
                        row,
                        direction,
                        length,
                    }
                    .into()],
                )
        }
        Act::LetGo => rig
            .add(DocumentRequest::EndGesture(Gesture::Screen))
            .add(DocumentRequest::EndGesture(Gesture::Contrast)),
    }
    .idle();
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Config::default() })]

    /// What was done before Record was pressed is no part of the script, yet the replay must do without it.
    #[test]
    fn a_replay_shows_what_the_display_showed(
        before in prop::collection::vec(act(), 0..4),
        recorded in prop::collection::vec(act(), 1..12),
    ) {
        let mut rig = Rig::new();
        for act in before {
            perform(&mut rig, act);
        }
        rig.add(Action::Record).send("Clear");
        for act in recorded {
            perform(&mut rig, act);
        }
        prop_assert_eq!(rig.replayed().dots(), rig.app.shown_display().dots(), "{}", rig.script());
    }
}
