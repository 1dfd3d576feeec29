//! The table of a unit's settings, now and after the next power-up, with the source of each value.

use eframe::egui::text::LayoutJob;
use eframe::egui::{Align, Button, FontId, Grid, Label, TextFormat, Ui};
use lucide_icons::Icon;

use crate::app::recipes::{self, Held, Holding};
use crate::app::{App, BenchRequest, ConnectionRequest, Requests, UnitEvent};
use crate::base::count;
use crate::emulator::{Power, Source};
use crate::link::Touch;
use crate::ui::theme::{Palette, TEXT_SIZE, space};
use crate::ui::widgets::{self, readable, spoken, strong};

const NAME_WIDTH: f32 = 104.0;
const MAX_WIDTH: f32 = 760.0;
const TWO_COLUMNS: f32 = 720.0;
const MAX_UNSPLIT: usize = 8;
const LINE_HEIGHT: f32 = 18.0;

#[derive(Default)]
pub struct HoldingsTable {
    shows_unknown: bool,
}

impl HoldingsTable {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        widgets::captioned(ui, strong("What it holds"), |ui| {
            power_buttons(ui, app, requests)
        });
        let is_known = |held: &Option<Held>| {
            held.as_ref()
                .is_some_and(|held| held.source != Source::Unknown)
        };
        let (known, unknown): (Vec<_>, Vec<_>) = recipes::holdings(app.expected())
            .into_iter()
            .partition(|row| is_known(&row.now) || is_known(&row.next));
        if !known.is_empty() {
            tables(ui, "known", known);
        }
        if unknown.is_empty() {
            return;
        }
        let mark = if self.shows_unknown {
            Icon::ChevronDown
        } else {
            Icon::ChevronRight
        };
        let label = count(unknown.len(), "unknown setting");
        let fold = ui.add(widgets::labelled(mark, &label).frame_when_inactive(false));
        self.shows_unknown ^= fold
            .accessible_name(&label)
            .on_hover_text(explain_source(Source::Unknown))
            .clicked();
        if self.shows_unknown {
            tables(ui, "unknown", unknown);
        }
    }
}

/// A real display can't report that it was switched off or replaced, so the user says so.
fn power_buttons(ui: &mut Ui, app: &App, requests: &mut Requests) {
    if app.bench().is_emulated() {
        if ui.button("Cycle the power").clicked() {
            requests.add(BenchRequest::Touch(Touch::Power(Power::On)));
        }
        return;
    }
    for (label, tip, event) in [
        (
            "It was switched off and on",
            "What was saved is now live, and the rest is unknown.",
            UnitEvent::PowerCycled,
        ),
        (
            "This is another unit",
            "Forgets the lock, the saved values and the key counts.",
            UnitEvent::Replaced,
        ),
    ] {
        if ui
            .add_enabled(app.can_send(), Button::new(label))
            .on_hover_text(tip)
            .clicked()
        {
            requests.add(ConnectionRequest::Unit(event));
        }
    }
}

/// A long table stands in two halves, if there is room.
fn tables(ui: &mut Ui, name: &str, mut rows: Vec<Holding>) {
    if rows.len() <= MAX_UNSPLIT || ui.available_width() < TWO_COLUMNS {
        table(ui, name, rows);
        return;
    }
    let second = rows.split_off(rows.len().div_ceil(2));
    ui.columns_const(|[left, right]| {
        table(left, name, rows);
        table(right, &format!("more {name}"), second);
    });
}

fn table(ui: &mut Ui, name: &str, rows: Vec<Holding>) {
    let column = (ui.available_width().min(MAX_WIDTH) - NAME_WIDTH) / 2.0 - space::S;
    let grid = Grid::new(name)
        .striped(true)
        .spacing([space::S, 2.0])
        .min_row_height(LINE_HEIGHT);
    grid.min_col_width(NAME_WIDTH).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = LINE_HEIGHT;
        for heading in ["", "Now", "At power-up"] {
            ui.weak(heading);
        }
        ui.end_row();
        for Holding { name, now, next } in rows {
            ui.weak(&name);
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
