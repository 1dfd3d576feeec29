//! The steps of a firmware test, and how they make a script a test.

use std::time::Duration;

use super::fill::filled_text;
use super::{Expectation, Presenter, StepError, TestOp};
use crate::layout::{Rows, ScreenClock};
use crate::lint::{Code, Diagnostic};
use crate::protocol::Group;
use crate::script::{Script, StepKind};

impl StepKind {
    pub fn is_test(&self) -> bool {
        self.facts().is_some_and(|facts| facts.group == Group::Test)
    }
}

impl Script {
    pub fn is_test(&self) -> bool {
        self.refusal_as_test().is_some()
    }

    /// Why a test can't be run or exported, reported at its first test step.
    pub fn refusal_as_test(&self) -> Option<Diagnostic> {
        let mut steps = self.unskipped(0, self.steps.len());
        let step = steps.find(|&index| self.steps[index].kind.is_test())?;
        let message = format!(
            "{} makes this script a firmware test, which sends nothing. \
             Start it with `lcdtune test FILE -- PROGRAM`.",
            self.steps[step].kind.name()
        );
        Some(Diagnostic::error_at(step, Code::MisplacedStep, message))
    }
}

/// `None` for any other step. The faults of a text or a screen are left in the presenter, for the check.
pub(super) fn test_op(
    kind: &StepKind,
    presenter: &mut Presenter,
) -> Result<Option<TestOp>, StepError> {
    let device = presenter.composer().device;
    let (wanted, ms) = match *kind {
        StepKind::ExpectText { ref text, ms } => (wanted_text(text, presenter)?, ms),
        StepKind::ExpectScreen { ref rows, ms } => {
            let scene = presenter
                .composer()
                .scene(Rows::Step(rows), &mut ScreenClock::default());
            let (wanted, shortage) = Expectation::of_scene(&scene, device);
            presenter.leave_faults([scene.faults, shortage].concat());
            (wanted, ms)
        }
        StepKind::ExpectOutput { number, on, ms } => {
            let outputs = device.model.traits().outputs;
            if !(1..=outputs).contains(&number) {
                return Err(StepError::NoOutput {
                    number,
                    outputs,
                    model: &device.model.name,
                });
            }
            (Expectation::Output { number, on }, ms)
        }
        StepKind::ExpectBacklight { on, ms } => (Expectation::Backlight { on }, ms),
        StepKind::PressKey(ref key) => {
            let key = filled_text(key, presenter.values())?.parse();
            return Ok(Some(TestOp::PressKey(
                key.map_err(|_| StepError::NoKeyToPress)?,
            )));
        }
        _ => return Ok(None),
    };
    let limit = Duration::from_millis(ms);
    Ok(Some(TestOp::Expect { wanted, limit }))
}

fn wanted_text(text: &str, presenter: &mut Presenter) -> Result<Expectation, StepError> {
    if text.is_empty() {
        return Err(StepError::NoTextToExpect);
    }
    let printed = presenter.composer().printed(text);
    let room = presenter.composer().device.columns as usize;
    if printed.cells() > room {
        return Err(StepError::WiderThanARow {
            cells: printed.cells(),
            room,
        });
    }
    let tiles = printed.tiles().collect();
    presenter.leave_faults(printed.faults);
    Ok(Expectation::Text {
        text: filled_text(text, presenter.values()).unwrap_or_else(|_| text.to_owned()),
        tiles,
    })
}
