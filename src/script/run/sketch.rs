//! Draws as much as it can of a text or a screen that has an error, so that the preview shows the error.

use super::{Presenter, Program};
use crate::emulator::{Emulator, Position};
use crate::layout::{Composer, Fault, MenuRows, Placement, Role, Rows, Scene, ScreenClock, Tile};
use crate::protocol::Command;
use crate::script::StepKind;

/// Replaces each `?` that the author wrote, so that any remaining `?` is a placeholder for an error.
const OTHER_MARK: &str = "!";

#[derive(Clone, Debug)]
pub struct Preview {
    pub display: Emulator,
    /// The cells of the step that don't show what it asks for, in reading order.
    pub faults: Vec<Position>,
}

impl Preview {
    pub(super) fn faultless(display: Emulator) -> Self {
        Self {
            display,
            faults: Vec::new(),
        }
    }

    /// `display` must show these rows, as the presenter drew them.
    pub(super) fn of_rows(rows: Rows, display: Emulator, presenter: &Presenter) -> Self {
        let composer = presenter.composer();
        let mut preview = Self::faultless(display);
        let free = presenter.painter().free_slots().count();
        if !composer.check(rows, free).iter().any(Fault::is_error) {
            return preview;
        }
        let scene = without_question_marks(rows, composer);
        let screen = &preview.display.screen;
        let is_faulty = |&(position, tile): &(Position, &Tile)| {
            let is_stand_in = screen.cell(position).is_some_and(|cell| cell.code == b'?')
                && tile.fallback() == b'?';
            is_stand_in || is_at_fault(position, &scene, composer)
        };
        let cells = screen.positions().zip(&scene.tiles);
        preview.faults = cells
            .filter(is_faulty)
            .map(|(position, _)| position)
            .collect();
        preview
    }
}

impl Program {
    /// `display` is the state before the step.
    pub(super) fn sketch(
        &self,
        kind: &StepKind,
        mut display: Emulator,
        mut presenter: Presenter,
    ) -> Preview {
        presenter.start_from(display.clone());
        if let Some(rows) = self.script.rows_of(kind) {
            display.feed(&presenter.draw(rows));
            Preview::of_rows(rows, display, &presenter)
        } else if let StepKind::Command(Command::Text(text)) = kind {
            sketch_text(text, display, presenter)
        } else {
            Preview::faultless(display)
        }
    }
}

/// Text may wrap and scroll. So draw it with two different placeholders: the cells that differ are the faults.
fn sketch_text(text: &str, mut display: Emulator, mut presenter: Presenter) -> Preview {
    let printed = presenter.composer().printed(&text.replace('?', OTHER_MARK));
    let with = |stand_in| {
        let code = |tile: Tile| {
            if tile == Tile::UNKNOWN {
                stand_in
            } else {
                tile.fallback()
            }
        };
        let mut display = display.clone();
        display.feed(&Vec::from_iter(printed.tiles().map(code)));
        display.screen
    };
    let (one, other) = (with(b'1'), with(b'2'));
    display.feed(&presenter.print(text));
    let mut preview = Preview::faultless(display);
    if printed.faults.iter().any(Fault::is_error) {
        let differs = |&cell: &Position| one.cell(cell) != other.cell(cell);
        preview.faults = one.positions().filter(differs).collect();
    }
    preview
}

fn without_question_marks(rows: Rows, composer: Composer) -> Scene {
    let mut items = if let Rows::Menu(menu) = rows {
        menu.items.to_vec()
    } else {
        Vec::new()
    };
    items
        .iter_mut()
        .for_each(|item| *item.label_mut() = item.label().replace('?', OTHER_MARK));
    let texts: Vec<_> = rows
        .texts()
        .iter()
        .map(|row| row.replace('?', OTHER_MARK))
        .collect();
    let rows = match rows {
        Rows::Named(_) => Rows::Named(&texts),
        Rows::Step(_) => Rows::Step(&texts),
        Rows::Startup(_) => Rows::Startup(&texts),
        Rows::Menu(menu) => Rows::Menu(MenuRows {
            items: &items,
            ..menu
        }),
    };
    composer.scene(rows, &mut ScreenClock::default())
}

/// Content that doesn't fit is marked at the edge that it crosses. A field with an error is marked in every cell.
fn is_at_fault(Position { column, row }: Position, scene: &Scene, composer: Composer) -> bool {
    let is_last_column = column + 1 == composer.device.columns as usize;
    let is_last_row = row + 1 == composer.device.rows as usize;
    let here = || {
        scene
            .placements
            .iter()
            .filter(|place| place.contains(column, row))
    };
    let is_broken = |place: &Placement| {
        let faults = match place.role {
            Role::Field => composer.check_field(&place.name),
            Role::Text => composer.check_text(&place.name),
            _ => return false,
        };
        faults.iter().any(Fault::is_error)
    };
    here().any(is_broken)
        || scene.faults.iter().any(|fault| match fault {
            Fault::TooManyRows { .. } => is_last_row,
            Fault::TooWide { row: wide, .. } => is_last_column && *wide == row + 1,
            Fault::TooTall { name, .. } => is_last_row && here().any(|place| place.name == *name),
            Fault::Overlap {
                name, row: covered, ..
            } => *covered == row + 1 && here().any(|place| place.name == *name),
            _ => false,
        })
}
