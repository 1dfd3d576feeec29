//! The temperature probes. Readings can arrive at any time, so they go under the controls.

use eframe::egui::{Align2, Button, Sense, Stroke, TextStyle, Ui, pos2, vec2};

use crate::app::{App, BenchRequest, Readings, Requests, SendMode};
use crate::base::count;
use crate::link::Touch;
use crate::script::StepKind;
use crate::ui::theme::{Palette, RADIUS, space};
use crate::ui::widgets::{NumberField, note, row, strong};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let inputs = app.bench().unit().inputs();
    row(ui, "Probes", |ui| {
        let read = ui.add_enabled(app.can_send(), Button::new("Read"));
        if read.accessible_name("Read the temperatures").clicked() {
            requests.send_as(SendMode::Quiet, [StepKind::ReadTemperatures]);
        }
        let mut keeps_reading = inputs.keeps_reading;
        if ui.checkbox(&mut keeps_reading, "Keep reading").changed() {
            requests.add(BenchRequest::KeepReadingProbes(keeps_reading));
        }
    });
    if app.bench().is_emulated() {
        row(ui, "Virtual probe", |ui| virtual_probe(ui, app, requests));
    }
    if inputs.probes.is_empty() {
        note(ui, "Read finds each DS18B20 or DS18S20 on the 1-Wire bus.");
    }
    for (probe, readings) in &inputs.probes {
        row(ui, "", |ui| {
            plot(ui, readings);
            if let Some(problem) = &readings.problem {
                ui.colored_label(Palette::of(ui).error, format!("Error: {problem}"));
            } else if let Some(celsius) = readings.celsius.back() {
                ui.label(strong(format!("{celsius:.2} °C")));
            }
        });
        note(
            ui,
            format!("{probe}, {}", count(readings.errors as usize, "error")),
        );
    }
}

fn virtual_probe(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let mut probe = app.expected().probe;
    ui.checkbox(&mut probe.attached, "Attached");
    ui.checkbox(&mut probe.noisy, "Noisy")
        .on_hover_text("Damages every reading, as a bad cable does.");
    let temperature = NumberField::new(&mut probe.celsius)
        .range(-55.0..=125.0)
        .speed(0.25);
    ui.add(temperature.suffix(" °C"))
        .accessible_name("Virtual temperature");
    if probe != app.expected().probe {
        requests.add(BenchRequest::Touch(Touch::Probe(probe)));
    }
}

fn plot(ui: &mut Ui, Readings { celsius, .. }: &Readings) {
    let palette = Palette::of(ui);
    let (rect, _) = ui.allocate_exact_size(vec2(260.0, 56.0), Sense::hover());
    ui.painter().rect_filled(rect, RADIUS, palette.backdrop);
    let low = celsius.iter().copied().fold(f32::MAX, f32::min);
    let high = celsius.iter().copied().fold(f32::MIN, f32::max);
    let middle = (low + high) / 2.0;
    let span = (high - low).max(1.0);
    let inside = rect.shrink(6.0).with_min_x(rect.left() + 40.0);
    let step = inside.width() / celsius.len().saturating_sub(1).max(20) as f32;
    let point = |(place, value): (usize, &f32)| {
        pos2(
            inside.left() + step * place as f32,
            inside.center().y - (value - middle) / span * inside.height(),
        )
    };
    let points: Vec<_> = celsius.iter().enumerate().map(point).collect();
    let Some(&last) = points.last() else { return };
    ui.painter().circle_filled(last, 2.0, palette.accent);
    ui.painter().line(points, Stroke::new(1.5, palette.accent));
    for (y, value) in [
        (rect.top() + 9.0, middle + span / 2.0),
        (rect.bottom() - 9.0, middle - span / 2.0),
    ] {
        let place = pos2(inside.left() - space::XS, y);
        let font = TextStyle::Small.resolve(ui.style());
        ui.painter().text(
            place,
            Align2::RIGHT_CENTER,
            format!("{value:.1}"),
            font,
            palette.weak,
        );
    }
}
