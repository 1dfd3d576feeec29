//! The list of steps. It draws only the rows in view, so its cost does not grow with the script.

use eframe::egui::{
    Event, Key, Modifiers, PointerButton, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, pos2, vec2,
};

use super::DraggedSteps;
use super::dropping::take_drop;
use super::outline::{ListRow, Outline};
use super::step_row::{GUTTER, StepRow};
use crate::app::{Action, App, DocumentRequest, Requests};
use crate::script::{Selection, StepId, StepKind};
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::{actions, keys, menu_items, widgets};

#[derive(Default)]
pub struct List {
    outline: Outline,
    /// Where a selection with Shift starts.
    anchor: usize,
    /// The step that the run is at, and its index.
    running: Option<(StepId, usize)>,
    /// The step that was last brought into view.
    followed: Option<usize>,
}

impl List {
    /// `when_empty` draws what is shown if there are no steps.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &App,
        requests: &mut Requests,
        when_empty: impl FnOnce(&mut Ui, &mut Requests),
    ) {
        let outer = ui.available_rect_before_wrap();
        self.outline.follow(app.workspace().script(), &app.device());
        let whole = ui.interact(outer, keys::list_id(), Sense::click());
        whole.widget_info(|| WidgetInfo::labeled(Role::ListBox, true, "Steps"));
        if whole.has_focus() {
            self.take_keys(ui, app, requests, outer.height());
        }
        if whole.clicked_by(PointerButton::Primary) {
            whole.request_focus();
            requests.add(DocumentRequest::Select(Selection::new(), None));
        }
        let to_follow = self.step_to_follow(app);

        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .animated(false);
        area.show_viewport(ui, |ui, viewport| {
            let area = ui.max_rect();
            if self.outline.rows().is_empty() {
                when_empty(ui, requests);
            } else {
                // Leave room under the last step, where a click clears the selection.
                ui.set_height(self.outline.height() + ROW);
            }
            let followed =
                to_follow.and_then(|step| self.outline.rows().get(self.outline.place_of(step)));
            if let Some(row) = followed {
                ui.scroll_to_rect(rect_of(row, area), None);
            }
            let in_view = self
                .outline
                .between(viewport.top(), viewport.bottom())
                .to_vec();
            for row in &in_view {
                self.row(ui, app, requests, row, rect_of(row, area));
            }
            ask_for_pictures(app, requests, &in_view);
            take_drop(ui, app, requests, &self.outline, area, outer);
        });
        if whole.has_focus() {
            let edge = Stroke::new(1.0, Palette::of(ui).accent);
            ui.painter().rect_stroke(outer, 0, edge, StrokeKind::Inside);
        }
    }

    /// The running or the current step, if that has changed. A run leaves folded sections folded.
    fn step_to_follow(&mut self, app: &App) -> Option<usize> {
        let script = app.workspace().script();
        let running = app.bench().progress().and_then(|progress| progress.step);
        if running != self.running.map(|(id, _)| id) {
            self.running = running.and_then(|id| Some((id, script.position(id)?)));
        }
        let step = match self.running {
            Some((_, index)) => Some(index),
            None => app.workspace().document().current(),
        };
        if step == self.followed {
            return None;
        }
        self.followed = step;
        if self.running.is_none() || app.bench().is_paused() {
            self.outline.reveal(script, step?);
        }
        step
    }

    /// A folded section is selected with all that it holds.
    fn select(&mut self, app: &App, requests: &mut Requests, row: &ListRow, modifiers: Modifiers) {
        let mut selection = app.workspace().document().selection().clone();
        if modifiers.shift && !selection.is_empty() {
            selection = (self.anchor.min(row.step)..row.end.max(self.anchor + 1)).collect();
        } else if !modifiers.command {
            selection = row.steps().collect();
            self.anchor = row.step;
        } else if selection.contains(&row.step) {
            selection.retain(|step| !row.steps().contains(step));
        } else {
            selection.extend(row.steps());
        }
        let current = selection.get(&row.step).or(selection.last()).copied();
        requests.add(DocumentRequest::Select(selection, current));
    }

    fn take_keys(&mut self, ui: &Ui, app: &App, requests: &mut Requests, height: f32) {
        widgets::keep_arrow_keys(ui, keys::list_id());
        let document = app.workspace().document();
        let Some(last) = self.outline.rows().len().checked_sub(1) else {
            return;
        };
        if document.selection().len() == 1 {
            self.anchor = document.current().unwrap_or(0);
        }
        let page = (height / ROW) as usize;
        let mut place = document.current().map(|step| self.outline.place_of(step));
        let keys: Vec<_> = ui.input(|input| input.events.iter().filter_map(plain_key).collect());
        for (key, modifiers) in keys {
            let target = match (key, document.current_step()) {
                (Key::ArrowUp, _) => place.map_or(last, |place| place.saturating_sub(1)),
                (Key::ArrowDown, _) => place.map_or(0, |place| place + 1),
                (Key::PageUp, _) => place.unwrap_or(0).saturating_sub(page),
                (Key::PageDown, _) => place.unwrap_or(0) + page,
                (Key::Home, _) => 0,
                (Key::End, _) => last,
                (Key::ArrowLeft | Key::ArrowRight, Some(step)) => {
                    self.outline.set_folded(step.id, key == Key::ArrowLeft);
                    continue;
                }
                (Key::Enter, Some(_)) => {
                    requests.add(DocumentRequest::Select(
                        document.selection().clone(),
                        document.current(),
                    ));
                    widgets::send_focus_to_editor(ui.ctx());
                    continue;
                }
                _ => continue,
            };
            place = Some(target.min(last));
            let row = self.outline.rows()[target.min(last)];
            self.select(app, requests, &row, modifiers);
        }
    }

    fn row(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests, row: &ListRow, rect: Rect) {
        let step = &app.workspace().script().steps[row.step];
        let id = ui.make_persistent_id(step.id);
        let number = row.step + 1;
        let (gutter, body) = rect.split_left_right_at_x(rect.left() + GUTTER);
        let gutter = ui.interact(gutter, id.with("breakpoint"), Sense::CLICK);
        gutter.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Breakpoint at step {number}"))
        });
        let response = ui.interact(body, id, Sense::CLICK | Sense::DRAG);
        let shown = StepRow {
            app,
            row,
            rect,
            is_running: self
                .running
                .is_some_and(|(_, index)| row.steps().contains(&index)),
            is_folded: self.outline.is_folded(step.id),
        };
        shown.paint(ui, &response, &gutter);
        if gutter.on_hover_text("Breakpoint").clicked() {
            requests.add(DocumentRequest::ToggleBreakpoint(step.id));
        }
        if matches!(step.kind, StepKind::Note(_)) {
            self.fold_button(ui, &shown, step.id);
        }

        let is_selected = app.workspace().document().selection().contains(&row.step);
        if response.clicked()
            || (!is_selected && (response.drag_started() || response.secondary_clicked()))
        {
            self.select(app, requests, row, ui.input(|input| input.modifiers));
        }
        if response.clicked() || response.drag_stopped() {
            keys::focus_list(ui.ctx());
        }
        if app.can_edit() {
            response.dnd_set_drag_payload(DraggedSteps::Selection);
        }
        response.context_menu(|ui| context_menu(ui, app, requests));
    }

    fn fold_button(&mut self, ui: &Ui, shown: &StepRow, heading: StepId) {
        let id = ui.make_persistent_id((heading, "fold"));
        let button = ui.interact(shown.chevron().expand(space::XS), id, Sense::CLICK);
        let verb = if shown.is_folded { "Unfold" } else { "Fold" };
        let name = || format!("{verb} the section at step {}", shown.row.step + 1);
        button.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
        if button.on_hover_text(verb).clicked() {
            self.outline.set_folded(heading, !shown.is_folded);
        }
    }
}

fn context_menu(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let running = [
        Action::RunSelection,
        Action::RunFromHere,
        Action::Breakpoint,
    ];
    actions::menu_items(ui, app, requests, &running);
    ui.separator();
    menu_items::for_steps(ui, app, requests);
}

fn rect_of(row: &ListRow, area: Rect) -> Rect {
    Rect::from_min_size(
        pos2(area.left(), area.top() + row.top),
        vec2(area.width(), row.height),
    )
}

fn plain_key(event: &Event) -> Option<(Key, Modifiers)> {
    match *event {
        Event::Key {
            key,
            pressed: true,
            modifiers,
            ..
        } if !modifiers.alt && !modifiers.command => Some((key, modifiers)),
        _ => None,
    }
}

fn ask_for_pictures(app: &App, requests: &mut Requests, in_view: &[ListRow]) {
    let (Some(first), Some(last)) = (in_view.first(), in_view.last()) else {
        return;
    };
    let steps = first.step..last.step + 1;
    if steps != app.workspace().analysis().steps_in_view() {
        requests.add(DocumentRequest::StepsInView(steps));
    }
}
