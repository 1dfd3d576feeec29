//! Dropping dragged steps into the list.

use eframe::egui::{CursorIcon, DragAndDrop, Pos2, Rect, Stroke, Ui, pos2, vec2};

use super::outline::Outline;
use super::step_row::{INDENT, text_start};
use crate::app::{App, Edit, Requests};
use crate::script::{Place, StepKind};
use crate::ui::keys::list_id;
use crate::ui::theme::{Palette, ROW, space};

/// What is being dragged into the list.
pub enum DraggedSteps {
    Selection,
    New(StepKind),
}

/// Shows where dragged steps would go, and drops them there. Dragging to the right nests them deeper in a block.
pub fn take_drop(
    ui: &Ui,
    app: &App,
    requests: &mut Requests,
    outline: &Outline,
    area: Rect,
    outer: Rect,
) {
    let dragged = DragAndDrop::payload::<DraggedSteps>(ui.ctx());
    let (Some(dragged), Some(pointer)) = (dragged, ui.ctx().pointer_latest_pos()) else {
        return;
    };
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    if !outer.contains(pointer) {
        return;
    }
    let (index, top) = outline.gap_at(pointer.y - area.top());
    let moved_right = pointer.x - drag_start(ui, pointer).x;
    let depth = landing_depth(app, &dragged, index, moved_right);

    let start = pos2(
        text_start(app, area) + INDENT * f32::from(depth),
        area.top() + top,
    );
    let accent = Palette::of(ui).accent;
    ui.painter().hline(
        start.x..=area.right() - space::S,
        start.y,
        Stroke::new(2.0, accent),
    );
    ui.painter().circle_filled(start, 3.0, accent);
    scroll_at_edges(ui, pointer, outer);

    if ui.input(|input| input.pointer.any_released()) {
        DragAndDrop::clear_payload(ui.ctx());
        let place = Place { index, depth };
        requests.add(match &*dragged {
            DraggedSteps::Selection => Edit::MoveTo(place),
            DraggedSteps::New(kind) => Edit::Add(vec![kind.clone()], Some(place)),
        });
    }
}

/// The depth follows the distance moved to the right, so it does not matter where in its row a step was picked up.
fn landing_depth(app: &App, dragged: &DraggedSteps, index: usize, moved_right: f32) -> u8 {
    let document = app.workspace().document();
    let script = document.script();
    let (shallowest, deepest) = script.depths_at(index);
    let first_selected = document
        .selection()
        .first()
        .and_then(|&first| script.steps.get(first));
    let own_depth = match (dragged, first_selected) {
        (DraggedSteps::Selection, Some(step)) => step.depth,
        _ => shallowest,
    };
    let depth = f32::from(own_depth) + moved_right / (2.0 * INDENT);
    (depth.round() as u8).clamp(shallowest, deepest)
}

/// Stores the start of the drag, because egui forgets it in the frame in which the button is released.
fn drag_start(ui: &Ui, pointer: Pos2) -> Pos2 {
    let remembered = ui.data(|data| data.get_temp(list_id()));
    let start = ui
        .input(|input| input.pointer.press_origin())
        .or(remembered)
        .unwrap_or(pointer);
    ui.data_mut(|data| data.insert_temp(list_id(), start));
    start
}

fn scroll_at_edges(ui: &Ui, pointer: Pos2, outer: Rect) {
    let up = (outer.top() + ROW - pointer.y).max(0.0);
    let down = (pointer.y - outer.bottom() + ROW).max(0.0);
    if up != down {
        ui.scroll_with_delta(vec2(0.0, (up - down) / 2.0));
        ui.ctx().request_repaint();
    }
}
