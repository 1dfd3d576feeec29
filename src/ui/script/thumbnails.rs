//! The thumbnails of the script's screens. A click chooses one, and a drag reorders them.

use eframe::egui::text::{LayoutJob, TextWrapping};
use eframe::egui::{
    CursorIcon, FontId, Rect, Response, Role, ScrollArea, Sense, Stroke, StrokeKind, TextFormat,
    Ui, Vec2, WidgetInfo, pos2, vec2,
};

use crate::app::{App, DesignRequest, Requests, ScreenEdit, View};

use crate::ui::fonts;
use crate::ui::theme::{Palette, RADIUS, space};
use crate::ui::widgets::{self, Inks};

const NAME_HEIGHT: f32 = 16.0;
const SCROLL_BAR: f32 = 10.0;
const MIN_WIDTH: f32 = 72.0;

/// The index of the thumbnail that is being dragged.
struct DraggedScreen(usize);

pub fn show(ui: &mut Ui, app: &App, view: &View, requests: &mut Requests, max_height: f32) {
    let count = app.workspace().script().screen_count();
    if count == 0 {
        widgets::hint(ui, "No screens yet. Click a cell of the display, and type.");
        return;
    }
    let picture = Inks::thumbnail_size(view.display().device());
    let size = vec2(picture.x.max(MIN_WIDTH), picture.y + NAME_HEIGHT) + Vec2::splat(space::S);
    let across = (((ui.available_width() - SCROLL_BAR) / size.x) as usize).max(1);
    let area = ScrollArea::vertical()
        .id_salt("screens")
        .auto_shrink([false, true])
        .animated(false);
    area.max_height(max_height)
        .min_scrolled_height(0.0)
        .show_viewport(ui, |ui, viewport| {
            let (_, all) =
                ui.allocate_space(vec2(across as f32, count.div_ceil(across) as f32) * size);
            let rect_of = |screen: usize| {
                let place = vec2((screen % across) as f32, (screen / across) as f32);
                Rect::from_min_size(all.min + place * size, size)
            };
            let followed = ui.data_mut(|data| {
                std::mem::replace(data.get_temp_mut_or_default(ui.unique_id()), view.screen())
            });
            if followed != view.screen() {
                ui.scroll_to_rect(rect_of(view.screen()), None);
            }
            // One row more at each end, so that Tab can reach it.
            let first = ((viewport.top() / size.y) as usize).saturating_sub(1) * across;
            let end = ((viewport.bottom() / size.y) as usize + 2) * across;
            for screen in first..end.min(count) {
                thumbnail(ui, app, view, requests, screen, rect_of(screen));
            }
        });
}

fn thumbnail(
    ui: &mut Ui,
    app: &App,
    view: &View,
    requests: &mut Requests,
    screen: usize,
    rect: Rect,
) {
    let name = app.workspace().script().screen_names().nth(screen);
    let (Some(name), Some(display)) = (name, view.thumbnail(screen)) else {
        return;
    };
    let is_chosen = screen == view.screen();
    let response = ui.interact(rect, ui.make_persistent_id(screen), Sense::click_and_drag());
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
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
    paint_name(ui, app, name, caption);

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
    let own = problems.filter(|problem| {
        problem.entry() == Some((app.workspace().script().section_of_screen(name), name))
    });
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
