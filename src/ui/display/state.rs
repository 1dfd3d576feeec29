//! The line under the display: outputs, Remember, the lock, and the count of memory writes.

use eframe::egui::{
    Align, Align2, FontId, Label, Layout, RichText, Role, Sense, Stroke, Ui, WidgetInfo, vec2,
};

use crate::app::App;
use crate::base::count;
use crate::protocol::{Command, Locks};
use crate::ui::theme::{Palette, ROW, TEXT_SIZE, space};

pub fn show(ui: &mut Ui, app: &App) {
    // A screen that is being designed has no settings of its own.
    let display = match app.design() {
        Some(_) => app.bench().unit().display(),
        None => app.shown_display(),
    };
    let settings = &display.settings;
    ui.spacing_mut().item_spacing.x = space::XS;
    if !settings.outputs.is_empty() {
        ui.weak("Outputs");
        for (number, output) in (1..).zip(&settings.outputs) {
            let is_on = output.known().map(|is_on| is_on && display.is_powered());
            lamp(ui, number, &app.output_name(number), is_on);
        }
        ui.add_space(space::S);
    }
    if display.device().has(&Command::Remember(true)) {
        match settings.remember.known() {
            Some(true) => caution(ui, "Remember", "on"),
            Some(false) => fact(ui, "Remember", "off"),
            None => fact(ui, "Remember", "?"),
        }
    }
    if display.device().has(&Command::DataLock(Locks::NONE)) {
        match settings.lock.known() {
            Some(Locks::NONE) => fact(ui, "Lock", "none"),
            Some(locks) => caution(ui, "Lock", &locks.to_string()),
            None => fact(ui, "Lock", "?"),
        }
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let writes = count(display.memory_writes as usize, "memory write");
        ui.add(Label::new(RichText::new(writes).weak()).truncate())
            .on_hover_text("Since connecting. Permanent memory lasts about 100,000 writes.");
    });
}

fn fact(ui: &mut Ui, name: &str, value: &str) {
    item(ui, name, RichText::new(value));
}

fn caution(ui: &mut Ui, name: &str, value: &str) {
    item(
        ui,
        name,
        RichText::new(value).color(Palette::of(ui).warning),
    );
}

fn item(ui: &mut Ui, name: &str, value: RichText) {
    let spoken = format!("{name} is {}", value.text());
    ui.weak(name);
    ui.add(Label::new(value).truncate()).accessible_name(spoken);
    ui.add_space(space::S);
}

/// Filled when on, hollow when off, and a question mark when unknown.
fn lamp(ui: &mut Ui, number: u32, name: &str, is_on: Option<bool>) {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(space::M, ROW), Sense::hover());
    let painter = ui.painter();
    let centre = rect.center();
    let state = match is_on {
        Some(true) => {
            painter.circle_filled(centre, 5.5, palette.good);
            "on"
        }
        Some(false) => {
            painter.circle_stroke(centre, 4.5, Stroke::new(1.0, palette.weak));
            "off"
        }
        None => {
            painter.text(
                centre,
                Align2::CENTER_CENTER,
                "?",
                FontId::proportional(TEXT_SIZE),
                palette.text,
            );
            "unknown"
        }
    };
    let words = match name {
        "" => format!("Output {number} is {state}"),
        name => format!("Output {number} is {state} ({name})"),
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, &words));
    response.on_hover_text(words);
}
