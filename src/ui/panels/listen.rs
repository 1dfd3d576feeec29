//! The Listen panel, in which lcdtune acts as the display for another program.

use eframe::egui::{Button, Label, Ui};
use lucide_icons::Icon;

use super::capture::CaptureView;
use crate::app::{
    App, BenchRequest, Departure, DialogRequest, FilePurpose, Listening, Pick, Requests,
};
use crate::link::{Address, Answerer, ListenPlan, PseudoTerminal};
use crate::ui::widgets::{self, hint, placeholder, row, segmented};

/// So that Listen and Stop take the same room.
const MAIN_BUTTON: [f32; 2] = [92.0, 0.0];
const FIELD_WIDTH: f32 = 240.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Medium {
    Tcp,
    Serial,
    Terminal,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum AnswerMode {
    Ourselves,
    Nobody,
    Display,
}

#[derive(Debug, thiserror::Error)]
enum Missing {
    #[error("Name the port to listen on.")]
    Place,
    #[error("Name the real display's port, such as COM3, /dev/ttyUSB0 or tcp://host:port.")]
    Display,
    #[error("A run is using the port. Esc stops it.")]
    Line,
}

pub struct ListenPanel {
    medium: Medium,
    /// One for each medium.
    places: [String; 3],
    answers: AnswerMode,
    display_port: String,
    is_backpack: bool,
    capture: CaptureView,
}

impl Default for ListenPanel {
    fn default() -> Self {
        Self {
            medium: if cfg!(unix) {
                Medium::Terminal
            } else {
                Medium::Tcp
            },
            places: ["7000".to_owned(), String::new(), String::new()],
            answers: AnswerMode::Ourselves,
            display_port: String::new(),
            is_backpack: false,
            capture: CaptureView::default(),
        }
    }
}

impl ListenPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        row(ui, "Source", |ui| match app.bench().listening() {
            Some(listening) => while_listening(ui, listening, requests),
            None => self.start(ui, app, requests),
        });
        match app.bench().capture() {
            Some(capture) => self.capture.show(ui, app, capture, requests),
            None => self.set_up(ui, app),
        }
    }

    fn start(&self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let plan = self.plan(app);
        let button = widgets::filled_with_icon(Icon::Ear, "Listen").min_size(MAIN_BUTTON.into());
        let start = ui
            .add_enabled(plan.is_ok(), button)
            .accessible_name("Start listening");
        match plan {
            Ok(plan) if start.clicked() => {
                requests.add(BenchRequest::Leave(Departure::Listen(plan)))
            }
            Ok(_) => {}
            Err(missing) => {
                start.on_disabled_hover_text(missing.to_string());
            }
        }
        if ui.button("Open a capture…").clicked() {
            requests.add(DialogRequest::Pick(FilePurpose::OpenCapture, Pick::Browse));
        }
        if let Some(capture) = app.bench().capture() {
            let name = capture.name().unwrap_or("Live capture");
            let model = &capture.device().model.name;
            ui.add(Label::new(format!("{name}, on the {model}")).truncate());
        }
    }

    fn plan(&self, app: &App) -> Result<ListenPlan, Missing> {
        if app.bench().is_running() {
            return Err(Missing::Line);
        }
        let mut plan = ListenPlan {
            baud: Some(app.bench().setup().baud),
            answerer: match self.answers {
                AnswerMode::Ourselves => Answerer::Ourselves,
                AnswerMode::Nobody => Answerer::Nobody,
                AnswerMode::Display => {
                    Answerer::Display(self.display_port.parse().map_err(|_| Missing::Display)?)
                }
            },
            is_backpack: self.is_backpack && app.device().model.is_plain_module(),
            ..ListenPlan::default()
        };
        match (self.medium, self.places[self.medium as usize].trim()) {
            (Medium::Terminal, "") => {}
            (Medium::Terminal, path) => plan.terminal = PseudoTerminal::LinkedAt(path.into()),
            (_, "") => return Err(Missing::Place),
            (Medium::Tcp, port) => plan.tcp = Some(port.to_owned()),
            (Medium::Serial, port) => plan.serial_port = Some(port.to_owned()),
        }
        Ok(plan)
    }

    fn set_up(&mut self, ui: &mut Ui, app: &App) {
        self.choose_place(ui, app);
        if app.device().model.is_plain_module() {
            let kinds = [(false, "A bridge's commands"), (true, "A backpack's bytes")];
            let chosen = row(ui, "Take", |ui| {
                segmented(ui, "Take", Some(self.is_backpack), &kinds)
            });
            self.is_backpack = chosen.unwrap_or(self.is_backpack);
        }
        self.choose_answers(ui, app);
        let name = &app.device().model.name;
        let baud = app.bench().setup().baud;
        hint(
            ui,
            format!(
                "lcdtune acts as the {name} at {baud} baud for your firmware, and says what looks wrong in its bytes."
            ),
        );
    }

    fn choose_place(&mut self, ui: &mut Ui, app: &App) {
        let mut media = vec![(Medium::Tcp, "TCP"), (Medium::Serial, "Serial port")];
        if cfg!(unix) {
            media.insert(0, (Medium::Terminal, "Pseudo-terminal"));
        }
        let chosen = row(ui, "Over", |ui| {
            segmented(ui, "Over", Some(self.medium), &media)
        });
        self.medium = chosen.unwrap_or(self.medium);
        let (label, example) = match self.medium {
            Medium::Terminal => ("Link at", "A path, if you want a fixed one"),
            Medium::Tcp => ("Port", "A port on loopback, or host:port"),
            Medium::Serial => ("Port", "The port that firmware is wired to"),
        };
        let place = &mut self.places[self.medium as usize];
        row(ui, label, |ui| {
            let field = widgets::field(place, FIELD_WIDTH).hint_text(placeholder(example));
            ui.add(field).accessible_name("Where to listen");
            if self.medium == Medium::Serial {
                listed_ports(ui, app, "Port to listen on", place);
            }
        });
    }

    fn choose_answers(&mut self, ui: &mut Ui, app: &App) {
        let options = [
            (AnswerMode::Ourselves, "As the model"),
            (AnswerMode::Nobody, "Never"),
            (AnswerMode::Display, "Pass on to a real display"),
        ];
        let chosen = row(ui, "Answer", |ui| {
            segmented(ui, "Answer", Some(self.answers), &options)
        });
        self.answers = chosen.unwrap_or(self.answers);
        let address = &app.bench().setup().address;
        if chosen == Some(AnswerMode::Display)
            && self.display_port.is_empty()
            && *address != Address::Virtual
        {
            self.display_port = address.to_string();
        }
        ui.add_enabled_ui(self.answers == AnswerMode::Display, |ui| {
            row(ui, "Pass on to", |ui| {
                let field = widgets::field(&mut self.display_port, FIELD_WIDTH);
                ui.add(field.hint_text(placeholder("The real display's port")))
                    .accessible_name("The real display's port");
                listed_ports(ui, app, "Port to pass on to", &mut self.display_port);
            });
        });
    }
}

fn listed_ports(ui: &mut Ui, app: &App, name: &str, chosen: &mut String) {
    let ports = app.bench().ports();
    if ports.is_empty() {
        return;
    }
    widgets::dropdown(ui, name, "Choose", MAIN_BUTTON[0], |ui| {
        for port in ports {
            if widgets::list_item(ui, port.name == *chosen, &port.name, &port.description).clicked()
            {
                chosen.clone_from(&port.name);
                ui.close();
            }
        }
    });
}

fn while_listening(ui: &mut Ui, listening: &Listening, requests: &mut Requests) {
    let stop =
        ui.add(Button::new((widgets::icon(Icon::EarOff), "Stop")).min_size(MAIN_BUTTON.into()));
    if stop.accessible_name("Stop listening").clicked() {
        requests.add(BenchRequest::StopListening);
    }
    for name in listening.names() {
        if widgets::icon_button(ui, Icon::Copy, "Copy the name").clicked() {
            requests.add(DialogRequest::Copy(name.clone()));
        }
        ui.monospace(name);
    }
    if let Answerer::Display(address) = &listening.plan().answerer {
        ui.weak("passed on to");
        ui.monospace(address.to_string());
    }
}
