//! The list of steps. It draws only the rows in view, so its cost does not grow with the script.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    self, Align2, DragAndDrop, EventFilter, FontId, Key, Modifiers, Rect, Response, Role, ScrollArea, Sense, Stroke,
    StrokeKind, TextFormat, Ui, WidgetInfo, pos2, vec2,
};
use lucide_icons::Icon;

use super::{Dragged, level, list_id, padded};
use crate::app::{Action, App, Drawing};
use crate::script::{Place, Selection, StepId};
use crate::ui::theme::{Palette, ROW, TEXT_SIZE, space};
use crate::ui::widgets::glass::Inks;
use crate::ui::widgets::{self, MEMORY_MARK, hint};
use crate::ui::{actions, fonts, menus};

const GUTTER: f32 = 20.0;
const INDENT: f32 = 14.0;

/// What the user has asked of the list, beyond selecting.
pub enum Asked {
    Nothing,
    Step,
    Form,
}

#[derive(Default)]
pub struct List {
    /// Where a selection with Shift starts.
    anchor: usize,
    running: Option<(StepId, Option<usize>)>,
    /// The row that was last brought into view, and the height of the list then.
    followed: (Option<usize>, f32),
}

impl List {
    pub fn show(&mut self, ui: &mut Ui, app: &mut App) -> Asked {
        let (outer, length) = (ui.max_rect(), app.document.script.steps.len());
        let whole = ui.interact(outer, list_id(), Sense::click());
        whole.widget_info(|| WidgetInfo::labeled(Role::ListBox, true, "Steps"));
        let mut asked = if whole.has_focus() { self.take_keys(ui, app, outer.height()) } else { Asked::Nothing };
        if whole.clicked_by(egui::PointerButton::Primary) {
            whole.request_focus();
            app.select(Selection::new(), None);
        }
        let running = app.progress().and_then(|progress| progress.step);
        self.running = running.map(|id| {
            self.running.filter(|(known, _)| *known == id).unwrap_or_else(|| (id, app.document.script.position(id)))
        });

        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).animated(false).show_viewport(
            ui,
            |ui, viewport| {
                if length == 0 {
                    padded().show(ui, |ui| {
                        hint(ui, "Press Record and use the panels, add a step, or open one of File > Examples.")
                    });
                } else {
                    ui.set_height(length as f32 * ROW + space::S);
                }
                let area = ui.max_rect();
                let rect_of = |index: usize| {
                    Rect::from_min_size(pos2(area.left(), area.top() + index as f32 * ROW), vec2(area.width(), ROW))
                };
                let followed = (self.running.map_or(app.document.current, |(_, index)| index), outer.height());
                if let Some(index) = followed.0.filter(|_| std::mem::replace(&mut self.followed, followed) != followed)
                {
                    ui.scroll_to_rect(rect_of(index), None);
                }
                for index in (viewport.top() / ROW) as usize..length.min((viewport.bottom() / ROW) as usize + 1) {
                    // A menu may have shortened the script since the loop began.
                    if index < app.document.script.steps.len() && self.row(ui, app, index, rect_of(index)) {
                        asked = Asked::Step;
                    }
                }
                take_drop(ui, app, area, outer);
            },
        );
        if whole.has_focus() {
            ui.painter().rect_stroke(outer, 0, Stroke::new(1.0, Palette::of(ui).accent), StrokeKind::Inside);
        }
        asked
    }

    fn select(&mut self, app: &mut App, index: usize, modifiers: Modifiers) {
        let mut selection = app.document.selection.clone();
        if modifiers.shift && !selection.is_empty() {
            let anchor = self.anchor.min(app.document.script.steps.len() - 1);
            selection = (anchor.min(index)..=anchor.max(index)).collect();
        } else if !modifiers.command {
            (selection, self.anchor) = (Selection::from([index]), index);
        } else if !selection.remove(&index) {
            selection.insert(index);
        }
        let current = selection.get(&index).or(selection.last()).copied();
        app.select(selection, current);
    }

    fn take_keys(&mut self, ui: &Ui, app: &mut App, height: f32) -> Asked {
        ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(list_id(), EventFilter { vertical_arrows: true, ..EventFilter::default() })
        });
        let Some(last) = app.document.script.steps.len().checked_sub(1) else { return Asked::Nothing };
        let (page, mut asked) = ((height / ROW) as usize, Asked::Nothing);
        for event in ui.input(|input| input.events.clone()) {
            let egui::Event::Key {
                key,
                pressed: true,
                modifiers: modifiers @ Modifiers { alt: false, command: false, .. },
                ..
            } = event
            else {
                continue;
            };
            let current = app.document.current;
            let target = match key {
                Key::ArrowUp => current.map_or(last, |current| current.saturating_sub(1)),
                Key::ArrowDown => current.map_or(0, |current| current + 1),
                Key::PageUp => current.unwrap_or(0).saturating_sub(page),
                Key::PageDown => current.unwrap_or(0) + page,
                Key::Home => 0,
                Key::End => last,
                Key::Enter if current.is_some() => return Asked::Form,
                _ => continue,
            };
            if app.document.selection.len() == 1 {
                self.anchor = current.unwrap_or(0);
            }
            self.select(app, target.min(last), modifiers);
            asked = Asked::Step;
        }
        asked
    }

    /// Says whether the row was clicked.
    fn row(&mut self, ui: &mut Ui, app: &mut App, index: usize, rect: Rect) -> bool {
        let id = ui.make_persistent_id(app.document.script.steps[index].id);
        let (gutter, body) = rect.split_left_right_at_x(rect.left() + GUTTER);
        let (gutter, response) = (
            ui.interact(gutter, id.with("breakpoint"), Sense::CLICK),
            ui.interact(body, id, Sense::CLICK | Sense::DRAG),
        );
        gutter.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Breakpoint at step {}", index + 1)));
        self.paint(ui, app, index, &response, gutter.hovered());
        if gutter.on_hover_text("Breakpoint").clicked() {
            app.toggle_breakpoint(index);
        }
        let is_selected = app.document.selection.contains(&index);
        if response.clicked() || (!is_selected && (response.drag_started() || response.secondary_clicked())) {
            self.select(app, index, ui.input(|input| input.modifiers));
        }
        if response.clicked() || response.drag_stopped() {
            ui.memory_mut(|memory| memory.request_focus(list_id()));
        }
        if app.can_edit() {
            response.dnd_set_drag_payload(Dragged::Selection);
        }
        response.context_menu(|ui| {
            for action in [Action::RunSelection, Action::RunFromHere, Action::Breakpoint] {
                actions::menu_item(ui, app, action);
            }
            ui.separator();
            menus::step_items(ui, app);
        });
        response.clicked()
    }

    fn paint(&self, ui: &Ui, app: &App, index: usize, response: &Response, gutter_is_hovered: bool) {
        let (palette, painter, step) = (Palette::of(ui), ui.painter(), &app.document.script.steps[index]);
        let (rect, caption) = (response.rect.with_min_x(response.rect.left() - GUTTER), step.kind.caption(&app.device));
        let detail = widgets::readable(&format!("{:.120}", caption.detail));
        let (is_selected, is_running) =
            (app.document.selection.contains(&index), self.running.is_some_and(|(id, _)| id == step.id));
        response.widget_info(|| {
            let name =
                format!("{} {}{} {detail}", index + 1, if step.skipped { "Skipped " } else { "" }, caption.title);
            WidgetInfo::selected(Role::ListBoxOption, true, is_selected, name.trim_end())
        });
        let fill = [
            (is_running, palette.panel.lerp_to_gamma(palette.good, 0.2)),
            (is_selected, palette.selected),
            (response.hovered(), palette.control),
        ];
        if let Some((_, fill)) = fill.into_iter().find(|(applies, _)| *applies) {
            painter.rect_filled(rect, 0, fill);
        }

        let mark = |x: f32, mark: Icon, colour| {
            painter.text(pos2(x, rect.center().y), Align2::CENTER_CENTER, char::from(mark), fonts::icons(12.0), colour)
        };
        let spot = pos2(rect.left() + GUTTER / 2.0 + 2.0, rect.center().y);
        match (is_running, app.document.breakpoints.contains(&step.id)) {
            (true, is_breakpoint) => {
                mark(spot.x, Icon::Play, if is_breakpoint { palette.error } else { palette.good });
            }
            (false, true) => {
                painter.circle_filled(spot, 4.5, palette.error);
            }
            (false, false) if gutter_is_hovered => {
                painter.circle_stroke(spot, 4.0, Stroke::new(1.0, palette.error));
            }
            _ => {}
        }
        let left = text_start(app, rect);
        painter.text(
            pos2(left - space::S, rect.center().y),
            Align2::RIGHT_CENTER,
            index + 1,
            FontId::monospace(11.0),
            palette.weak,
        );
        for depth in 0..step.depth {
            painter.vline(
                left + 3.0 + INDENT * f32::from(depth),
                rect.y_range(),
                Stroke::new(1.0, palette.weak.gamma_multiply(0.5)),
            );
        }

        let worst = app.analysis.problems_of(index).iter().map(|problem| problem.severity).max().map(level);
        let has_comment = !step.comments.above.is_empty() || step.comments.beside.is_some();
        let marks = [
            worst.map(|level| (widgets::level_icon(level), palette.level(level))),
            caption.saves.then_some((MEMORY_MARK, palette.warning)),
            has_comment.then_some((Icon::MessageSquare, palette.weak)),
        ];
        let mut right = rect.right() - space::XS;
        for (icon, colour) in marks.into_iter().flatten() {
            right -= 18.0;
            mark(right + 9.0, icon, colour);
        }

        let left = left + INDENT * f32::from(step.depth);
        let mut job = LayoutJob {
            wrap: TextWrapping::truncate_at_width((right - left - space::XS).max(0.0)),
            ..LayoutJob::default()
        };
        let strikethrough = if step.skipped { Stroke::new(1.0, palette.weak) } else { Stroke::NONE };
        let format = |color| TextFormat {
            font_id: FontId::proportional(TEXT_SIZE),
            color,
            strikethrough,
            ..TextFormat::default()
        };
        job.append(caption.title, 0.0, format(if step.skipped { palette.weak } else { palette.text }));
        job.append(&detail, space::S, format(palette.weak));
        let galley = painter.layout_job(job);
        if let Some(glyph) = caption.glyph.filter(|_| left + galley.size().x + 20.0 < right) {
            let inks = Inks { background: palette.panel, lit: palette.text, unlit: palette.text.gamma_multiply(0.08) };
            inks.paint(
                ui,
                pos2(left + galley.size().x + space::S, rect.center().y - 8.0),
                &Drawing::single(glyph),
                2.0,
                0.0,
            );
        }
        painter.galley(pos2(left, rect.center().y - galley.size().y / 2.0), galley, palette.text);
    }
}

/// After the gutter and the numbers.
fn text_start(app: &App, row: Rect) -> f32 {
    row.left() + GUTTER + space::S + 6.6 * (app.document.script.steps.len().max(10).ilog10() + 1) as f32
}

/// Shows where a drag would land, and lands it. Further to the right is deeper inside a block.
fn take_drop(ui: &Ui, app: &mut App, area: Rect, outer: Rect) {
    let Some((dragged, pointer)) = DragAndDrop::payload::<Dragged>(ui.ctx()).zip(ui.ctx().pointer_latest_pos()) else {
        return;
    };
    ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
    if !outer.contains(pointer) {
        return;
    }
    let (script, left) = (&app.document.script, text_start(app, area));
    let index = (((pointer.y - area.top()) / ROW).round() as usize).min(script.steps.len());
    let (shallowest, deepest) = script.depths_at(index);
    // Deeper takes a clear move to the right, wherever in its row a step was picked up.
    let start =
        ui.input(|input| input.pointer.press_origin()).or(ui.data(|data| data.get_temp(list_id()))).unwrap_or(pointer);
    ui.data_mut(|data| data.insert_temp(list_id(), start));
    let own_depth = app
        .document
        .selection
        .first()
        .filter(|_| matches!(*dragged, Dragged::Selection))
        .and_then(|&first| script.steps.get(first));
    let depth = f32::from(own_depth.map_or(shallowest, |step| step.depth)) + (pointer.x - start.x) / (2.0 * INDENT);
    let place = Place { index, depth: (depth.round() as u8).clamp(shallowest, deepest) };
    let (x, y) = (left + INDENT * f32::from(place.depth), area.top() + index as f32 * ROW);
    ui.painter().hline(x..=area.right() - space::S, y, Stroke::new(2.0, Palette::of(ui).accent));
    ui.painter().circle_filled(pos2(x, y), 3.0, Palette::of(ui).accent);

    let pull = (outer.top() + ROW - pointer.y).max(0.0) - (pointer.y - outer.bottom() + ROW).max(0.0);
    if pull != 0.0 {
        ui.scroll_with_delta(vec2(0.0, pull / 2.0));
        ui.ctx().request_repaint();
    }
    if ui.input(|input| input.pointer.any_released()) {
        DragAndDrop::clear_payload(ui.ctx());
        match &*dragged {
            Dragged::Selection => app.move_steps(place),
            Dragged::New(kind) => app.add_step(kind.clone(), Some(place)),
        }
    }
}
