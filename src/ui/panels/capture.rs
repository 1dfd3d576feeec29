//! The capture in the Listen panel: its time slider, tools and findings, and a keypad that sends keys to the other
//! program.

use eframe::egui::{Button, Label, RichText, Slider, Ui, vec2};
use lucide_icons::Icon;

use crate::app::{App, BenchRequest, Capture, CaptureRequest, Edit, Level, Requests, Timed};
use crate::base::count;
use crate::debugging::MAX_BYTES;
use crate::emulator::Keypad;
use crate::link::Touch;
use crate::lint::Finding;
use crate::script::Script;
use crate::ui::theme::{ROW, space};
use crate::ui::widgets::{self, KEYS_IN_A_ROW, callout, callout_with_remedy, hint, readable, row};

/// Garbage input gives a finding for every opcode.
const MAX_FINDINGS: usize = 20;

const KEY_GAP: f32 = 2.0;
const KEYPAD_WIDTH: f32 = KEYS_IN_A_ROW as f32 * (ROW + KEY_GAP);
/// The width of the time and the button after the slider.
const AFTER_SLIDER: f32 = 136.0;

pub struct CaptureView {
    keeps_timing: bool,
}

impl Default for CaptureView {
    fn default() -> Self {
        Self { keeps_timing: true }
    }
}

impl CaptureView {
    pub fn show(&mut self, ui: &mut Ui, app: &App, capture: &Capture, requests: &mut Requests) {
        let has_lines = !capture.timeline().lines().is_empty();
        row(ui, "Time", |ui| {
            ui.add_enabled_ui(has_lines, |ui| {
                ui.horizontal(|ui| time(ui, app, capture, requests))
            });
        });
        row(ui, "Capture", |ui| self.tools(ui, app, capture, requests));
        let has_keys = app.bench().listening().is_some()
            && app.bench().is_emulated()
            && app.device().has_keys()
            && !capture.device().is_on_backpack();
        ui.horizontal_top(|ui| {
            let for_keys = if has_keys {
                KEYPAD_WIDTH + space::S
            } else {
                0.0
            };
            let width = ui.available_width() - for_keys;
            ui.vertical(|ui| {
                ui.set_width(width);
                findings(ui, capture, requests);
            });
            if has_keys {
                keypad(ui, app, requests);
            }
        });
    }

    fn tools(&mut self, ui: &mut Ui, app: &App, capture: &Capture, requests: &mut Requests) {
        let expect = ui.add_enabled(app.can_edit(), Button::new("Expect this screen"));
        if expect
            .on_hover_text("Adds a step to the script, for `lcdtune test`.")
            .clicked()
        {
            requests.add(Edit::Adopt(Box::new(Script::expecting(
                app.shown_display(),
            ))));
        }
        let has_bytes = capture.timeline().bytes() > 0;
        if ui
            .add_enabled(has_bytes, Button::new("Open as a script"))
            .clicked()
        {
            let timed = if self.keeps_timing {
                Timed::WithWaits
            } else {
                Timed::AtOnce
            };
            requests.add(CaptureRequest::OpenAsScript(timed));
        }
        if capture.has_times() {
            ui.checkbox(&mut self.keeps_timing, "Timed").on_hover_text(
                "The script waits as the sender did, so it replays the capture on a real display.",
            );
        }
        ui.spacing_mut().item_spacing.x = space::XS;
        if widgets::icon_button(ui, Icon::Download, "Save the capture").clicked() {
            requests.add(CaptureRequest::Save);
        }
        if app.bench().listening().is_none()
            && widgets::icon_button(ui, Icon::X, "Close the capture").clicked()
        {
            requests.add(CaptureRequest::Close);
        }
    }
}

fn time(ui: &mut Ui, app: &App, capture: &Capture, requests: &mut Requests) {
    let timeline = capture.timeline();
    let mut position = capture.position();
    ui.spacing_mut().item_spacing.x = space::XS;
    ui.add_enabled_ui(capture.has_times(), |ui| {
        if capture.is_replaying() {
            if widgets::icon_button(ui, Icon::Pause, "Pause the replay").clicked() {
                requests.add(CaptureRequest::GoTo(position));
            }
        } else if widgets::icon_button(ui, Icon::Play, "Replay with its timing").clicked() {
            requests.add(CaptureRequest::Replay);
        }
    });
    if widgets::icon_button(ui, Icon::ChevronLeft, "One line back").clicked() {
        requests.add(CaptureRequest::GoTo(position.saturating_sub(1)));
    }
    if widgets::icon_button(ui, Icon::ChevronRight, "One line on").clicked() {
        requests.add(CaptureRequest::GoTo(position + 1));
    }
    let width = (ui.available_width() - AFTER_SLIDER).max(80.0);
    let slider = Slider::new(&mut position, 0..=timeline.lines().len().max(1));
    let rail = widgets::rail(ui, slider.trailing_fill(true), width);
    if rail.accessible_name("Moment").changed() {
        requests.add(CaptureRequest::GoTo(position));
    }
    let words = if capture.has_times() {
        format!("{:.3} s", timeline.time_at(position).as_secs_f64())
    } else {
        format!("line {position}")
    };
    ui.add_sized([80.0, ROW], Label::new(words).truncate());
    if app.bench().listening().is_some() {
        let live = widgets::toggle(Button::new("Live"), capture.display().is_none());
        if ui.add(live.frame_when_inactive(true)).clicked() {
            requests.add(CaptureRequest::FollowLive);
        }
    }
}

fn findings(ui: &mut Ui, capture: &Capture, requests: &mut Requests) {
    let findings = capture.findings();
    let timeline = capture.timeline();
    let bytes = count(timeline.bytes() as usize, "byte");
    let summary = match findings.len() {
        _ if timeline.bytes() == 0 => {
            "Nothing has come yet. Point your program at the port above.".to_owned()
        }
        0 if capture.warning().is_some() => format!("Nothing else looks wrong in {bytes}."),
        0 => format!("Nothing looks wrong in {bytes}."),
        number if timeline.is_full() => format!("{}.", count(number, "finding")),
        number => format!("{} in {bytes}.", count(number, "finding")),
    };
    if timeline.is_full() {
        let limit = format!(
            "The window keeps only the first {} MiB, or a million lines. The command \"lcdtune explain\" checks a file of any length.",
            MAX_BYTES >> 20
        );
        callout(ui, Level::Warning, &limit);
    }
    if let Some(warning) = capture.warning() {
        callout(ui, Level::Warning, warning);
    }
    ui.add(Label::new(RichText::new(summary).weak()).wrap());
    for finding in findings.iter().take(MAX_FINDINGS) {
        show_finding(ui, capture, finding, requests);
    }
    if findings.len() > MAX_FINDINGS {
        hint(
            ui,
            "So many findings point to the wrong baud rate or model. The command \"lcdtune explain\" lists them all.",
        );
    }
}

fn show_finding(ui: &mut Ui, capture: &Capture, finding: &Finding, requests: &mut Requests) {
    let button = format!("Byte {}", finding.offset);
    let message = finding.message(capture.device());
    let callout = ui.scope(|ui| callout_with_remedy(ui, Level::Warning, &message, Some(&button)));
    let is_pointed_at = ui.rect_contains_pointer(callout.response.rect);
    if callout.inner || (is_pointed_at && ui.input(|input| input.pointer.primary_clicked())) {
        requests.show_byte(finding.offset);
    }
}

fn keypad(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let codes = &app.expected().permanent.key_codes.value[..Keypad::KEYS];
    ui.spacing_mut().button_padding.x = 0.0;
    widgets::key_grid(ui, "listening keypad", KEY_GAP, codes, |ui, place, code| {
        let name = readable(&app.device().rom.decode_data(&[code]));
        let button = ui.add_sized(vec2(ROW, ROW), Button::new(&name));
        let button = button.accessible_name(format!("Key {name}"));
        if button
            .on_hover_text("Sends this key to the program.")
            .clicked()
        {
            requests.add(BenchRequest::Touch(Touch::Key(place)));
        }
    });
}
