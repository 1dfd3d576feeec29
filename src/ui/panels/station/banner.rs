//! The banner, readable from two metres: the verdict, or what the operator must do.

use std::sync::Arc;

use eframe::egui::{
    Align, Color32, FontSelection, Frame, Label, Layout, RichText, Stroke, Ui, WidgetText, vec2,
};
use lucide_icons::Icon;

use crate::app::{App, Batch, Requests, Station};
use crate::station::{Outcome, Phase, Row, Trigger};
use crate::ui::theme::{FAIL_FILL, PASS_FILL, Palette, RADIUS, space};
use crate::ui::{fonts, operator, widgets};

/// Without the margin. High enough for the keypad, so that nothing under the banner moves.
const HEIGHT: f32 = 128.0;
const LARGE: f32 = 48.0;
/// Only a short word fits at this size.
const EXTRA_LARGE: f32 = 72.0;

struct Sign {
    word: &'static str,
    /// The font size of the word.
    size: f32,
    mark: Icon,
    /// `None` while there is no verdict.
    fill: Option<Color32>,
    subject: String,
    detail: String,
}

pub fn show(ui: &mut Ui, app: &App, station: &Station, requests: &mut Requests) {
    let palette = Palette::of(ui);
    let sign = sign(station, app.bench().batch());
    let is_asking = app.bench().question().is_some();
    let frame = Frame::new()
        .corner_radius(2 * RADIUS)
        .inner_margin(space::S);
    let frame = match sign.fill {
        _ if is_asking => frame
            .fill(palette.field)
            .stroke(Stroke::new(2.0, palette.accent)),
        Some(fill) => frame.fill(fill).stroke(Stroke::new(2.0, fill)),
        None => frame
            .fill(palette.field)
            .stroke(Stroke::new(2.0, palette.line)),
    };
    frame.show(ui, |ui| {
        ui.set_min_size(vec2(ui.available_width(), HEIGHT));
        if is_asking {
            operator::show(ui, app, requests);
        } else {
            paint(ui, &sign);
        }
    });
}

fn paint(ui: &mut Ui, sign: &Sign) {
    let ink = sign.fill.map_or(Palette::of(ui).text, |_| Color32::WHITE);
    let size = sign.size;
    ui.spacing_mut().item_spacing.y = 0.0;
    let line = vec2(ui.available_width(), 88.0);
    ui.allocate_ui_with_layout(line, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(line);
        let mark = RichText::new(char::from(sign.mark)).font(fonts::icons(0.7 * size));
        ui.label(mark.color(ink))
            .accessible_name("Verdict on the unit");
        ui.label(
            RichText::new(sign.word)
                .font(fonts::strong(size))
                .color(ink),
        );
        ui.add_space(space::S);
        ui.add(
            Label::new(
                RichText::new(&sign.subject)
                    .font(fonts::strong(24.0))
                    .color(ink),
            )
            .truncate(),
        );
    });
    let detail = RichText::new(widgets::readable(&sign.detail))
        .size(14.0)
        .color(ink);
    // Two lines at most, so that the table stays where it is. The rest is in the tooltip.
    let mut job = Arc::unwrap_or_clone(WidgetText::from(detail).into_layout_job(
        ui.style(),
        FontSelection::Default,
        Align::Min,
    ));
    job.wrap.max_rows = 2;
    ui.add(Label::new(job).wrap());
}

fn sign(station: &Station, batch: &Batch) -> Sign {
    let plain = |word, mark, subject: Option<&str>, detail: &str| Sign {
        word,
        size: LARGE,
        mark,
        fill: None,
        subject: subject.unwrap_or_default().to_owned(),
        detail: detail.to_owned(),
    };
    let last = batch.rows().rchunks(station.plan().ports.len()).next();
    match (station.phase(), batch.problem(), last) {
        (Phase::Opening | Phase::Ended, ..) => {
            plain("Opening", Icon::Hourglass, None, "Reading the log.")
        }
        (Phase::Working, ..) => {
            let number = station
                .active_unit()
                .and_then(|unit| unit.number.as_deref());
            plain(
                "Working",
                Icon::Hourglass,
                number,
                "Leave the unit plugged in. Esc stops it.",
            )
        }
        (Phase::Ready, Some(problem), _) => Sign {
            fill: Some(FAIL_FILL),
            ..plain("REFUSED", Icon::Ban, None, problem)
        },
        (Phase::Ready, None, Some(rows)) => verdict(rows, next_action(station)),
        (Phase::Ready, None, None) => plain("Ready", Icon::ScanLine, None, next_action(station)),
    }
}

fn next_action(station: &Station) -> &'static str {
    match (station.next_number(), &station.plan().numbering) {
        _ if station.awaits_plug() => "Plug in the next unit.",
        _ if station.trigger() == Trigger::PluggingIn => "Unplug the unit, and plug in the next.",
        (Some(_), _) => "Connect the next unit, and scan its number or press Enter.",
        (None, Some(_)) => "Connect the next unit, and scan its number.",
        (None, None) => "Connect the next unit, and press Enter.",
    }
}

/// The verdict on the units that were started together. If any did not pass, it shows those units.
fn verdict(rows: &[Row], next_action: &str) -> Sign {
    let bad: Vec<_> = rows
        .iter()
        .filter(|row| row.outcome != Outcome::Pass)
        .collect();
    let named = |row: &Row| match rows {
        [_] => row.number.clone().unwrap_or_default(),
        _ => row.port.clone(),
    };
    let (word, size, mark, fill) = match bad.first().map(|row| row.outcome) {
        None => ("PASS", EXTRA_LARGE, Icon::CircleCheck, PASS_FILL),
        Some(Outcome::Stopped) => ("STOPPED", LARGE, Icon::CircleStop, FAIL_FILL),
        Some(_) => ("FAIL", EXTRA_LARGE, Icon::CircleX, FAIL_FILL),
    };
    let (subject, detail) = match (bad.first(), rows) {
        (Some(first), _) => (
            Vec::from_iter(bad.iter().map(|row| named(row))).join(", "),
            first.message.clone(),
        ),
        (None, [only]) => (named(only), format!("{next_action} {}", only.remark())),
        (None, _) => (format!("All {}", rows.len()), next_action.to_owned()),
    };
    Sign {
        word,
        size,
        mark,
        fill: Some(fill),
        subject,
        detail: detail.trim_end().to_owned(),
    }
}
