//! The table of a unit's settings, now and after the next power-up, with the source of each value.

use eframe::egui::text::LayoutJob;
use eframe::egui::{Align, FontId, Grid, Label, TextFormat, Ui};

use crate::app::App;
use crate::app::recipes::{self, Held, Holding};
use crate::emulator::Source;
use crate::ui::theme::{Palette, TEXT_SIZE, space};
use crate::ui::widgets::{readable, spoken, strong};

const NAME_WIDTH: f32 = 104.0;
const LINE_HEIGHT: f32 = 18.0;

pub fn show(ui: &mut Ui, app: &App, width: f32) {
    let column = (width - NAME_WIDTH) / 2.0 - space::S;
    ui.spacing_mut().interact_size.y = LINE_HEIGHT;
    let grid = Grid::new("memory")
        .striped(true)
        .spacing([space::S, 2.0])
        .min_row_height(LINE_HEIGHT);
    grid.min_col_width(NAME_WIDTH).show(ui, |ui| {
        for heading in ["", "Now", "At the next power-up"] {
            ui.label(strong(heading));
        }
        ui.end_row();
        for Holding { name, now, next } in recipes::holdings(app.expected()) {
            ui.weak(name);
            for (when, held) in [("now", now), ("at the next power-up", next)] {
                ui.scope(|ui| {
                    ui.set_width(column);
                    if let Some(held) = held {
                        cell(ui, &format!("{name} {when}"), &held);
                    }
                });
            }
            ui.end_row();
        }
    });
}

fn cell(ui: &mut Ui, subject: &str, held: &Held) {
    let palette = Palette::of(ui);
    let how_known = match held.source {
        Source::Unknown | Source::Certain => "",
        Source::SentUnderUnknownLock => "sent, if not locked",
        Source::Sent => "sent",
        Source::ReadBack => "read back",
    };
    let (value, colour) = match held.source {
        Source::Unknown => ("unknown", palette.weak),
        _ => (held.value.as_str(), palette.text),
    };
    let mut job = LayoutJob::default();
    job.append(
        &readable(value),
        0.0,
        TextFormat::simple(FontId::proportional(TEXT_SIZE), colour),
    );
    let mut small = TextFormat::simple(FontId::proportional(11.0), palette.weak);
    small.valign = Align::Center;
    job.append(how_known, space::S, small);
    let name = format!("{subject}: {}, {how_known}", spoken(value));
    ui.add(Label::new(job).wrap())
        .accessible_name(name.trim_end_matches([',', ' ']))
        .on_hover_text(explain_source(held.source));
}

/// A tooltip that explains the source of a value.
pub fn explain_source(source: Source) -> &'static str {
    match source {
        Source::Unknown => "It can't be read back, and lcdtune has not set it.",
        Source::SentUnderUnknownLock => {
            "It was sent, but a lock that lcdtune can't see may have kept it out. Unlock first to be sure."
        }
        Source::Sent => "It was sent. A display can't confirm it.",
        Source::ReadBack => "The display has said so.",
        Source::Certain => "It is certain.",
    }
}
