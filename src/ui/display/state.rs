//! The line under the display: outputs, Remember, the lock, and the count of memory writes.

use eframe::egui::{
    Align, Button, Label, Layout, RichText, Role, Sense, Shape, Stroke, Ui, Vec2, WidgetInfo, vec2,
};

use crate::app::{App, Page, Requests};
use crate::base::count;
use crate::emulator::Emulator;
use crate::protocol::{Command, Locks};
use crate::ui::theme::{Palette, RADIUS, ROW, space};
use crate::ui::widgets::with_bytes;

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    // A screen that is being designed has no settings of its own.
    let display = match app.design() {
        Some(_) => app.bench().unit().display(),
        None => app.shown_display(),
    };
    let settings = &display.settings;
    ui.spacing_mut().item_spacing.x = 0.0;
    if !settings.outputs.is_empty() {
        ui.weak("Outputs");
        ui.add_space(space::XS);
        for number in 1..=settings.outputs.len() as u32 {
            lamp(ui, app, requests, display, number);
        }
        ui.add_space(space::XS);
    }
    if display.device().has(&Command::Remember(true)) {
        let state = settings.remember.known();
        indicator(
            ui,
            requests,
            "Remember",
            state.map(|is_on| (if is_on { "on" } else { "off" }.to_owned(), is_on)),
        );
    }
    if display.device().has(&Command::DataLock(Locks::NONE)) {
        let state = settings.lock.known();
        indicator(
            ui,
            requests,
            "Lock",
            state.map(|locks| (locks.to_string(), locks != Locks::NONE)),
        );
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let writes = count(display.memory_writes as usize, "memory write");
        ui.add(Label::new(RichText::new(writes).weak()).truncate())
            .on_hover_text("Since connecting. Permanent memory lasts about 100,000 writes.");
    });
}

/// `state` is its value in words, and whether that calls for caution.
fn indicator(ui: &mut Ui, requests: &mut Requests, name: &str, state: Option<(String, bool)>) {
    let palette = Palette::of(ui);
    let (value, colour) = match state {
        Some((value, true)) => (value, palette.warning),
        Some((value, false)) => (value, palette.text),
        None => ("unknown".to_owned(), palette.weak),
    };
    let button = Button::new((
        RichText::new(name).weak(),
        RichText::new(&value).color(colour),
    ));
    let button = ui
        .add(button.frame_when_inactive(false).truncate())
        .accessible_name(format!("{name} is {value}"));
    if button.on_hover_text("Opens Remember and lock.").clicked() {
        requests.show_page(Page::Lock);
    }
}

/// Filled when on, hollow when off, and dotted when unknown. A click switches the output of the live display.
fn lamp(ui: &mut Ui, app: &App, requests: &mut Requests, display: &Emulator, number: u32) {
    let palette = Palette::of(ui);
    let can_switch = app.can_send() && std::ptr::eq(display, app.bench().unit().display());
    let source = if can_switch { app.expected() } else { display };
    let output = source.settings.outputs.get(number as usize - 1);
    let is_on = output
        .and_then(|output| output.known())
        .map(|is_on| is_on && display.is_powered());

    let sense = if can_switch {
        Sense::click()
    } else {
        Sense::hover()
    };
    let (rect, response) = ui.allocate_exact_size(vec2(18.0, ROW), sense);
    let (painter, centre) = (ui.painter(), rect.center());
    if can_switch && response.hovered() {
        painter.rect_filled(rect, RADIUS, palette.hover);
    }
    let (shapes, state) = match is_on {
        Some(true) => (vec![Shape::circle_filled(centre, 6.0, palette.good)], "on"),
        Some(false) => (
            vec![Shape::circle_stroke(
                centre,
                5.0,
                Stroke::new(1.5, palette.text),
            )],
            "off",
        ),
        None => {
            let dot = |eighth: u8| {
                Shape::circle_filled(
                    centre + 5.0 * Vec2::angled(f32::from(eighth) * std::f32::consts::FRAC_PI_4),
                    0.9,
                    palette.weak,
                )
            };
            ((0..8).map(dot).collect(), "unknown")
        }
    };
    painter.extend(shapes);

    let words = match &*app.output_name(number) {
        "" => format!("Output {number} is {state}"),
        name => format!("Output {number} is {state} ({name})"),
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Button, can_switch, &words));
    let switch = [Command::gpo(number, is_on != Some(true))];
    let response = response.on_hover_text(words);
    if can_switch && with_bytes(response, app, &switch).clicked() {
        requests.send(switch);
    }
}
