//! The meter that shows how a screen uses the eight glyph slots in the worst case.

use eframe::egui::{Align2, FontId, Label, RichText, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use crate::app::{App, Level, View};
use crate::layout::{Budget, Drawing, Fault, Holder};
use crate::protocol::Glyph;
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets::{self, Inks};

const PITCH: f32 = 2.0;
/// The symbol for the tip of a bar of any length.
const TIP: [u8; Glyph::HEIGHT] = [0b11100; Glyph::HEIGHT];

pub fn show(ui: &mut Ui, app: &App, view: &View) {
    let budget = view.budget();
    widgets::row(ui, "Glyph slots", |ui| {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for place in 0..Glyph::SLOTS {
                slot(ui, app, budget, place);
            }
        });
        summary(ui, budget);
    });
}

fn summary(ui: &mut Ui, budget: &Budget) {
    let mut words = RichText::new(budget.to_string());
    if !budget.faults.is_empty() {
        let is_error = budget.faults.iter().any(Fault::is_error);
        let level = if is_error {
            Level::Error
        } else {
            Level::Warning
        };
        widgets::level_mark(ui, level);
        words = words.color(Palette::of(ui).level(level));
    }
    ui.add(Label::new(words).truncate()).on_hover_text(
        "The most that this screen needs at any moment. Each picture takes a slot, and so does each \
         letter that the ROM lacks.",
    );
}

fn slot(ui: &mut Ui, app: &App, budget: &Budget, place: usize) {
    let (rect, response) = ui.allocate_exact_size(vec2(16.0, ROW), Sense::hover());
    let rect = rect.shrink2(vec2(0.0, 1.0));
    let inks = Inks::of(app);
    let palette = Palette::of(ui);
    let words = match budget.holders.get(place) {
        _ if place >= budget.free => {
            ui.painter().rect_filled(rect, 2, palette.hover);
            let font = FontId::proportional(11.0);
            ui.painter().text(
                rect.center(),
                Align2::CENTER_CENTER,
                "#",
                font,
                palette.text,
            );
            "A slot that the script uses by its number".to_owned()
        }
        Some(holder) => {
            ui.painter().rect_filled(rect, 2, inks.background);
            let dots = Drawing::from(holder.dots().unwrap_or(Glyph::new(TIP)));
            inks.paint(ui, rect.min + Vec2::splat(3.0), &dots, PITCH, 0.0);
            match holder {
                Holder::BarTip { .. } => format!("A slot for the tip of {holder}"),
                _ => format!("A slot for {holder}"),
            }
        }
        None => {
            ui.painter().rect_filled(rect, 2, palette.control);
            "A free slot".to_owned()
        }
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &words));
    response.on_hover_text(words);
}
