//! The thumbnails of the script's screens. A click chooses one, and a drag reorders them.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    Align2, CursorIcon, FontId, Rect, Response, Role, Sense, Stroke, StrokeKind, TextFormat, Ui,
    Vec2, WidgetInfo, pos2, vec2,
};
use lucide_icons::Icon;

use crate::app::{App, DesignRequest, Requests, ScreenEdit, View};
use crate::layout::Section;
use crate::ui::fonts;
use crate::ui::theme::{Palette, RADIUS, ROW, space};
use crate::ui::widgets::{self, Inks};

const NAME_HEIGHT: f32 = 16.0;
const MIN_WIDTH: f32 = 72.0;
/// The width of twenty columns. A wider display shows only its left part, if more screens fit that way.
const MIN_SHOWN: f32 = 123.0;

/// The index of the thumbnail that is being dragged.
struct DraggedScreen(usize);

#[derive(Default)]
pub struct Strip {
    /// The first screen in view, and the chosen screen that the strip last scrolled to.
    first: usize,
    followed: usize,
}

impl Strip {
    pub fn show(&mut self, ui: &mut Ui, app: &App, view: &View, requests: &mut Requests) {
        let picture = Inks::thumbnail_size(view.display().device());
        let count = app.workspace().script().screens.len();
        let share = (ui.available_width() / count.max(1) as f32).floor() - space::S;
        let width = picture.x.min(share.max(MIN_SHOWN)).max(MIN_WIDTH);
        let size = vec2(width, picture.y + NAME_HEIGHT) + Vec2::splat(space::S);
        ui.horizontal(|ui| {
            ui.set_height(size.y);
            ui.spacing_mut().item_spacing.x = 0.0;
            if count == 0 {
                let words = "No screens yet. Click a cell of the display above, and type.";
                widgets::hint(ui, words);
            }
            let room = ui.available_width();
            let is_paged = count as f32 * size.x > room;
            let fitting = if is_paged {
                (((room - 3.0 * ROW) / size.x) as usize).max(1)
            } else {
                count
            };
            self.follow(view.screen(), fitting, count);
            if is_paged
                && widgets::icon_button_if(ui, self.first > 0, Icon::ChevronLeft, "Earlier screens")
                    .clicked()
            {
                self.first = self.first.saturating_sub(fitting);
            }
            for screen in (self.first..count).take(fitting) {
                thumbnail(ui, app, view, requests, screen, size);
            }
            let has_more = self.first + fitting < count;
            if is_paged
                && widgets::icon_button_if(ui, has_more, Icon::ChevronRight, "Later screens")
                    .clicked()
            {
                self.first += fitting;
            }
        });
    }

    fn follow(&mut self, chosen: usize, fitting: usize, count: usize) {
        if chosen != self.followed {
            self.followed = chosen;
            let earliest = (chosen + 1).saturating_sub(fitting);
            self.first = self.first.max(earliest).min(chosen);
        }
        self.first = self.first.min(count.saturating_sub(fitting));
    }
}

fn thumbnail(
    ui: &mut Ui,
    app: &App,
    view: &View,
    requests: &mut Requests,
    screen: usize,
    size: Vec2,
) {
    let name = app.workspace().script().screens.names().nth(screen);
    let (Some(name), Some(display)) = (name, view.thumbnail(screen)) else {
        return;
    };
    let is_chosen = screen == view.screen();
    let (rect, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
    let label = format!("Screen {name}");
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), is_chosen, &label));

    let palette = Palette::of(ui);
    if is_chosen {
        let edge = Stroke::new(1.0, palette.accent);
        ui.painter()
            .rect(rect, RADIUS, palette.selected, edge, StrokeKind::Inside);
    } else if response.hovered() {
        ui.painter().rect_filled(rect, RADIUS, palette.control);
    }
    let inside = rect.shrink(space::XS);
    let (picture, caption) = inside.split_top_bottom_at_y(inside.bottom() - NAME_HEIGHT);
    Inks::of(app).thumbnail(ui, picture, display);
    let mut name_room = caption;
    if picture.width() < Inks::thumbnail_size(display.device()).x {
        // Only its left part shows.
        let font = FontId::proportional(12.0);
        let mark = ui.painter().text(
            caption.right_top(),
            Align2::RIGHT_TOP,
            "…",
            font,
            palette.weak,
        );
        name_room.max.x = mark.left() - space::XS;
    }
    paint_name(ui, app, name, name_room);

    if response.clicked() {
        requests.add(DesignRequest::Choose(screen));
    }
    take_drag(ui, requests, &response, screen);
}

/// A line shows on which side of this screen a dragged one would land.
fn take_drag(ui: &Ui, requests: &mut Requests, response: &Response, screen: usize) {
    let rect = response.rect;
    response.dnd_set_drag_payload(DraggedScreen(screen));
    if response.dragged() {
        ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    }
    if let Some(dragged) = response.dnd_hover_payload::<DraggedScreen>()
        && dragged.0 != screen
    {
        let x = if dragged.0 < screen {
            rect.right()
        } else {
            rect.left()
        };
        let line = Stroke::new(2.0, Palette::of(ui).accent);
        ui.painter().vline(x, rect.y_range(), line);
        if response.dnd_release_payload::<DraggedScreen>().is_some() {
            requests.add(ScreenEdit::Reorder {
                from: dragged.0,
                to: screen,
            });
        }
    }
}

/// Paints the screen's name, with the icon of its worst problem.
fn paint_name(ui: &Ui, app: &App, name: &str, room: Rect) {
    let palette = Palette::of(ui);
    let problems = app.workspace().analysis().report().of_header().iter();
    let own = problems.filter(|problem| problem.entry() == Some((Section::Screens, name)));
    let mut job = LayoutJob::default();
    let format = TextFormat::simple;
    if let Some(worst) = own.map(|problem| problem.severity).max() {
        let mark = format!("{} ", char::from(widgets::level_icon(worst.into())));
        let colour = palette.level(worst.into());
        job.append(&mark, 0.0, format(fonts::icons(12.0), colour));
    }
    job.append(name, 0.0, format(FontId::proportional(12.0), palette.text));
    job.wrap = TextWrapping::truncate_at_width(room.width());
    let galley = ui.painter().layout_job(job);
    let corner = pos2(room.left(), room.top() + 2.0);
    ui.painter().galley(corner, galley, palette.text);
}
