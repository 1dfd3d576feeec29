//! Designing a screen on the display: the outlines of fields, dragging, and keys.

use eframe::egui::{
    CursorIcon, Key, Modifiers, Pos2, Rect, Response, Shape, Stroke, StrokeKind, Ui, vec2,
};

use crate::app::{App, Area, DisplayInput, Element, OfferedGlyph, Requests, ScreenEdit, View};
use crate::emulator::Position;
use crate::layout::{Role, ScreenField};
use crate::ui::widgets::fitted_display::FittedDisplay;

/// The fraction of a field's first and last cell in which a drag resizes the field.
const EDGE: f32 = 0.4;

/// What a drag has taken hold of.
#[derive(Clone, Copy)]
enum Grip {
    /// Free cells, for a new field.
    Cells(Position),
    Whole(Area, Position),
    LeftEdge(Area),
    RightEdge(Area),
}

pub struct ScreenCanvas<'a> {
    pub app: &'a App,
    pub view: &'a View,
    pub fitted: &'a FittedDisplay<'a>,
    pub response: &'a Response,
}

impl ScreenCanvas<'_> {
    pub fn show(&self, ui: &Ui, requests: &mut Requests) {
        if self.view.menu().is_some() {
            return;
        }
        self.paint(ui);
        self.take_drag(ui, requests);
        self.take_glyph(ui, requests);
        let is_deleted = self.response.has_focus()
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Delete));
        if is_deleted {
            let caret = self.app.workspace().designer().caret();
            requests.add(ScreenEdit::Erase(caret.cell));
        }
    }

    fn size(&self) -> (usize, usize) {
        let device = self.view.display().device();
        (device.columns as usize, device.rows as usize)
    }

    fn cell_at(&self, pointer: Pos2) -> Position {
        self.fitted.cell_at(self.response.rect, pointer)
    }

    /// The part of `area` that lies on the display.
    fn rect(&self, area: Area) -> Option<Rect> {
        let (columns, rows) = self.size();
        let last = Position {
            column: (area.corner.column + area.width.max(1)).min(columns) - 1,
            row: (area.corner.row + area.height).min(rows) - 1,
        };
        let cell = |position| self.fitted.cell_rect(self.response.rect, position);
        let is_on_display = area.corner.column < columns && area.corner.row < rows;
        is_on_display.then(|| cell(area.corner).union(cell(last)).expand(1.0))
    }

    fn is_resizable(&self, element: &Element) -> bool {
        let field = self.app.workspace().script().fields.get(&element.name);
        !matches!(
            field,
            None | Some(
                ScreenField::Frames { width: None, .. } | ScreenField::Choice { width: None, .. }
            )
        )
    }

    fn paint(&self, ui: &Ui) {
        let painter = ui.painter();
        let ink = self.fitted.ink();
        let fields = self.view.elements().iter();
        let is_walking = self.app.workspace().designer().is_walking();
        for element in fields.filter(|element| element.role != Role::Glyph && !is_walking) {
            if let Some(rect) = self.rect(element.area) {
                let corners = [
                    rect.left_top(),
                    rect.right_top(),
                    rect.right_bottom(),
                    rect.left_bottom(),
                    rect.left_top(),
                ];
                let line = Stroke::new(1.0, ink.gamma_multiply(0.7));
                painter.extend(Shape::dashed_line(&corners, line, 3.0, 3.0));
            }
        }
        if let Some(element) = self.app.workspace().designer().selected()
            && let Some(rect) = self.rect(element.area)
        {
            self.highlight(ui, rect);
            if self.is_resizable(element) {
                for side in [rect.left_center(), rect.right_center()] {
                    let handle = Rect::from_center_size(side, vec2(6.0, rect.height().min(14.0)));
                    painter.rect_filled(handle, 2, ink);
                }
            }
        }
        for &cell in self.view.crossed() {
            self.fitted.mark_fault(ui, self.response.rect, cell);
        }
    }

    fn highlight(&self, ui: &Ui, rect: Rect) {
        let ink = self.fitted.ink();
        let fill = ink.gamma_multiply(0.12);
        let edge = Stroke::new(2.0, ink);
        ui.painter().rect(rect, 2, fill, edge, StrokeKind::Middle);
    }

    fn grip_at(&self, pointer: Pos2) -> Grip {
        let cell = self.cell_at(pointer);
        let Some(element) = self.view.element_at(cell) else {
            return Grip::Cells(cell);
        };
        let edge = EDGE * self.fitted.cell_rect(self.response.rect, cell).width();
        match self.rect(element.area) {
            Some(_) if !self.is_resizable(element) => Grip::Whole(element.area, cell),
            Some(rect) if pointer.x > rect.right() - edge => Grip::RightEdge(element.area),
            Some(rect) if pointer.x < rect.left() + edge => Grip::LeftEdge(element.area),
            _ => Grip::Whole(element.area, cell),
        }
    }

    /// The cells that the dragged item would take if it were dropped on `cell`.
    fn landing(&self, grip: Grip, cell: Position) -> Area {
        let (columns, rows) = self.size();
        match grip {
            Grip::Cells(from) => self.view.free_span(from, cell.column),
            Grip::Whole(mut area, held) => {
                let column = (area.corner.column + cell.column).saturating_sub(held.column);
                let row = (area.corner.row + cell.row).saturating_sub(held.row);
                area.corner.column = column.min(columns.saturating_sub(area.width));
                area.corner.row = row.min(rows.saturating_sub(area.height));
                area
            }
            Grip::LeftEdge(mut area) => {
                let end = area.end().max(1);
                area.corner.column = cell.column.min(end - 1);
                area.width = end - area.corner.column;
                area
            }
            Grip::RightEdge(mut area) => {
                area.width = cell.column.saturating_sub(area.corner.column) + 1;
                area
            }
        }
    }

    /// Nothing changes until the drop, so a drag is one edit and does not damage the cells that it crosses.
    fn take_drag(&self, ui: &Ui, requests: &mut Requests) {
        let response = self.response;
        if response.drag_started()
            && let Some(origin) = ui.input(|input| input.pointer.press_origin())
        {
            let grip = self.grip_at(origin);
            ui.data_mut(|data| data.insert_temp(response.id, grip));
        }
        let is_held = response.dragged() || response.drag_stopped();
        let held: Option<Grip> = ui.data(|data| data.get_temp(response.id));
        let (true, Some(grip), Some(pointer)) = (is_held, held, response.interact_pointer_pos())
        else {
            if let Some(pointer) = response.hover_pos() {
                ui.ctx().set_cursor_icon(cursor(self.grip_at(pointer)));
            }
            return;
        };
        let area = self.landing(grip, self.cell_at(pointer));
        ui.ctx().set_cursor_icon(cursor(grip));
        if let Some(rect) = self.rect(area) {
            self.highlight(ui, rect);
        }
        if response.drag_stopped() {
            response.request_focus();
            requests.add(edit_of(grip, area));
        }
    }

    fn take_glyph(&self, ui: &Ui, requests: &mut Requests) {
        let dragged = self.response.dnd_hover_payload::<OfferedGlyph>();
        let (Some(offer), Some(pointer)) = (dragged, ui.ctx().pointer_latest_pos()) else {
            return;
        };
        let area = Area {
            corner: self.cell_at(pointer),
            width: offer.glyph.columns(),
            height: offer.glyph.rows(),
        };
        if let Some(rect) = self.rect(area) {
            self.highlight(ui, rect);
        }
        if self
            .response
            .dnd_release_payload::<OfferedGlyph>()
            .is_some()
        {
            self.response.request_focus();
            requests.add(ScreenEdit::PutGlyph(area.corner, (*offer).clone()));
        }
    }
}

fn cursor(grip: Grip) -> CursorIcon {
    match grip {
        Grip::Cells(_) => CursorIcon::Text,
        Grip::Whole(..) => CursorIcon::Grab,
        Grip::LeftEdge(_) | Grip::RightEdge(_) => CursorIcon::ResizeHorizontal,
    }
}

fn edit_of(grip: Grip, landing: Area) -> ScreenEdit {
    match grip {
        // A drag within one cell counts as a click.
        Grip::Cells(cell) if landing.width == 1 => ScreenEdit::Display(DisplayInput::Click(cell)),
        Grip::Cells(_) => ScreenEdit::NewField(landing.corner, landing.width),
        Grip::Whole(area, _) => ScreenEdit::Move {
            from: area.corner,
            to: landing.corner,
        },
        Grip::LeftEdge(area) | Grip::RightEdge(area) => ScreenEdit::Resize {
            from: area.corner,
            column: landing.corner.column,
            width: landing.width,
        },
    }
}
