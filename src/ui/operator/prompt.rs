//! The question, with its note, its keys or its prediction, and the two answers.

use eframe::egui::{
    self, Align2, Area, Button, Color32, Frame, Id, Key, Label, Order, RichText, Sense, Stroke, Ui,
    vec2,
};
use lucide_icons::Icon;

use super::answer_keys;
use crate::app::{App, BenchRequest, Centre, Page, PanelTask, Requests};
use crate::emulator::Emulator;
use crate::link::{KeyTest, OperatorQuestion, Reply, Touch, key_names};
use crate::ui::fonts;
use crate::ui::theme::{PASS_FILL, Palette, space};
use crate::ui::widgets::{self, dialog_buttons, fitted_display, hint, placeholder, row};

const WIDTH: f32 = 480.0;
/// In characters. A longer question uses a smaller font, so that its box does not hide the display.
const MAX_LENGTH_IN_LARGE_TYPE: usize = 64;
/// The height that the question and its answers need.
const UNDER_PREDICTION: f32 = 152.0;

fn note_id() -> Id {
    Id::unique("note on an inspection")
}

/// Shows the question over the panel, unless the panel shows the question itself.
pub fn show_floating(context: &egui::Context, app: &App, requests: &mut Requests) {
    let bench = app.bench();
    if bench.question().is_none() {
        answer_keys::forget(context);
        return;
    }
    let is_in_panel = app.workspace().centre() == Centre::Panel
        && match app.settings().page {
            Page::Station => bench.station().is_some(),
            Page::Check => bench.is_doing(PanelTask::CheckDisplay),
            _ => false,
        };
    if is_in_panel || app.dialogs().is_asking() {
        return;
    }
    Area::new(Id::unique("question"))
        .anchor(Align2::CENTER_CENTER, [-96.0, 136.0])
        .order(Order::Foreground)
        .show(context, |ui| {
            let frame = Frame::window(ui.style()).stroke(Stroke::new(2.0, Palette::of(ui).accent));
            frame.show(ui, |ui| {
                ui.set_width(WIDTH);
                show(ui, app, requests);
            });
        });
}

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let Some(question) = app.bench().question() else {
        return;
    };
    let mut note: String = ui.data(|data| data.get_temp(note_id())).unwrap_or_default();
    let is_noting = ui.memory(|memory| memory.has_focus(note_id()));
    let mut reply = None;
    if !is_noting && !app.dialogs().is_asking() {
        // Otherwise Y and N would be typed into a field, and Enter would press the last clicked button.
        ui.memory_mut(|memory| memory.stop_text_input());
        reply = answer_keys::take(ui.ctx());
    }
    let clicked = match question {
        OperatorQuestion::Keys(test) => {
            reply.take_if(|reply| *reply == Reply::Yes);
            key_test(ui, app, requests, test)
        }
        OperatorQuestion::PowerCycle => {
            headline(ui, "Switch the display off and on.");
            answers(ui, ["It is on again", "Cancel"], None)
        }
        OperatorQuestion::YesOrNo(text) | OperatorQuestion::Confirm(text) => {
            headline(ui, text);
            answers(ui, ["Yes", "No"], None)
        }
        OperatorQuestion::Inspect(text) => {
            if let Some(display) = app.bench().prediction() {
                prediction(ui, app, display);
            }
            headline(ui, text);
            answers(ui, ["Yes", "No"], Some(&mut note))
        }
    };
    if let Some(reply) = clicked.or(reply) {
        requests.add(BenchRequest::Reply(
            reply,
            std::mem::take(&mut note).trim().to_owned(),
        ));
    }
    ui.data_mut(|data| data.insert_temp(note_id(), note));
}

fn headline(ui: &mut Ui, text: &str) {
    let size = if text.chars().count() > MAX_LENGTH_IN_LARGE_TYPE {
        18.0
    } else {
        24.0
    };
    let text = RichText::new(widgets::readable(text)).font(fonts::strong(size));
    // Two lines, so that the buttons stay under the pointer from one question to the next.
    ui.vertical(|ui| {
        ui.set_min_height(60.0);
        ui.add(Label::new(text).wrap());
    });
}

fn prediction(ui: &mut Ui, app: &App, display: &Emulator) {
    let height =
        (ui.clip_rect().bottom() - ui.cursor().top() - UNDER_PREDICTION).clamp(82.0, 170.0);
    row(ui, "Prediction", |ui| {
        let room = vec2(ui.available_size_before_wrap().x, height);
        fitted_display::show(ui, app, "Prediction", display, room);
    });
}

/// The button never takes the focus, so Enter never means yes.
fn answer_button(ui: &mut Ui, label: &str, key: char) -> bool {
    let button = Button::new(RichText::new(format!("{label}  ({key})")).size(18.0))
        .min_size(vec2(120.0, 48.0))
        .sense(Sense::CLICK);
    ui.add(button).accessible_name(label).clicked()
}

fn answers(ui: &mut Ui, [yes, no]: [&str; 2], note: Option<&mut String>) -> Option<Reply> {
    let mut reply = None;
    dialog_buttons(ui, |ui| {
        for (label, key, meaning) in [(yes, 'Y', Reply::Yes), (no, 'N', Reply::No)] {
            if answer_button(ui, label, key) {
                reply = Some(meaning);
            }
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = space::XS;
            if let Some(note) = note {
                let field = widgets::field(note, ui.available_width() - space::S).id(note_id());
                let field = field.hint_text(placeholder("A note, if you like (Tab)"));
                let response = ui.add(field).accessible_name("Note on this answer");
                if !response.lost_focus() && ui.input(|input| input.key_pressed(Key::Tab)) {
                    response.request_focus();
                }
            }
            hint(ui, "Esc stops the run.");
        });
    });
    reply
}

fn key_test(ui: &mut Ui, app: &App, requests: &mut Requests, test: &KeyTest) -> Option<Reply> {
    let mut reply = None;
    ui.horizontal_top(|ui| {
        widgets::key_grid(ui, "keys to press", 2.0, &test.wanted, |ui, _, code| {
            key(ui, app, requests, test, code);
        });
        ui.add_space(space::S);
        ui.vertical(|ui| {
            let done = test.wanted.len() - test.missing.len();
            headline(
                ui,
                &format!("Press every key: {done} of {}", test.wanted.len()),
            );
            if answer_button(ui, "The rest don't work", 'N') {
                reply = Some(Reply::No);
            }
        });
    });
    reply
}

fn key(ui: &mut Ui, app: &App, requests: &mut Requests, test: &KeyTest, code: u8) {
    let is_done = !test.missing.contains(&code);
    let name = key_names(&[code]);
    let (button, spoken) = if is_done {
        let mark = widgets::icon(Icon::Check).color(Color32::WHITE);
        (
            Button::new(mark).fill(PASS_FILL),
            format!("Key {name}, pressed"),
        )
    } else {
        (
            Button::new(widgets::strong(&name)),
            format!("Key {name}, to press"),
        )
    };
    let sense = if app.bench().is_emulated() {
        Sense::CLICK
    } else {
        Sense::hover()
    };
    let response = ui
        .add_sized([32.0, 24.0], button.sense(sense))
        .accessible_name(spoken);
    let codes = &app.expected().permanent.key_codes.value;
    if response.clicked()
        && let Some(place) = codes.iter().position(|&own| own == code)
    {
        requests.add(BenchRequest::Touch(Touch::Key(place)));
    }
}
