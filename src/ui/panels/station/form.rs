//! The form that opens a station.

use eframe::egui::{Align, Button, Layout, Ui, vec2};
use lucide_icons::Icon;

use crate::app::{
    Action, App, DialogRequest, Level, Preference, Requests, StationOrder, StationRequest,
    StationSetting,
};
use crate::base::count;
use crate::script::{Program, Variables};
use crate::station::Repeats;
use crate::ui::theme::{Palette, ROW, space};
use crate::ui::toolbar;
use crate::ui::widgets::{self, callout, dropdown_list, hint, placeholder, row};

const NO_NUMBER: &str = "Nothing";
const FIELD: f32 = 132.0;
const VALUE_LABEL: f32 = 64.0;
const VALUE_FIELD: f32 = 124.0;

#[derive(Default)]
pub struct StationForm {
    /// The variables as the script declares them. When they change, `values` and `variable` are reset.
    declared: Variables,
    values: Variables,
    variable: Option<String>,
    more_ports: String,
    allows_repeats: bool,
}

impl StationForm {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let program = app.workspace().program(app.device());
        self.follow(&program);
        ui.spacing_mut().item_spacing.y = space::XS;
        hint(
            ui,
            "Runs the script on one unit after another, and logs each as passed or failed.",
        );
        script(ui, app, requests);
        log(ui, app, requests);
        self.numbering(ui, app, requests);
        self.other_values(ui);
        self.ports(ui, app);
        row(ui, "Operator", |ui| {
            setting(
                ui,
                app,
                requests,
                StationSetting::Operator,
                FIELD,
                "Your name",
            );
        });
        row(ui, "", |ui| {
            ui.checkbox(&mut self.allows_repeats, "Allow a number again")
                .on_hover_text("Accepts a serial number that has already passed, and a unit that already has one.");
            toolbar::listen_only(ui, app, requests);
        });
        row(ui, "", |ui| {
            let can_open = !app.bench().is_running() && !program.script.steps.is_empty();
            let open = ui.add_enabled(
                can_open,
                widgets::filled_with_icon(Icon::Factory, "Open the station"),
            );
            if open.accessible_name("Open the station").clicked() {
                requests.add(StationRequest::Open(Box::new(self.order(app, program))));
            }
            report_button(ui, requests, || {
                StationRequest::Report(app.station_log(), None)
            });
        });
        last_batch(ui, app);
    }

    fn follow(&mut self, program: &Program) {
        if self.declared != program.values {
            self.declared.clone_from(&program.values);
            self.values.clone_from(&program.values);
            // If there are several variables and all have values, we can't guess which is the serial number.
            let only = match program.values.len() {
                1 => program.values.keys().next().map(String::as_str),
                _ => None,
            };
            self.variable = program.unfilled().next().or(only).map(str::to_owned);
        }
    }

    fn numbering(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        row(ui, "Serial number", |ui| {
            ui.weak("variable");
            let current = self.variable.as_deref().unwrap_or(NO_NUMBER);
            let names = self.declared.keys().map(|name| (Some(name), name.as_str()));
            let options = names.chain([(None, NO_NUMBER)]);
            if let Some(chosen) =
                dropdown_list(ui, "Serial number variable", current, FIELD, options)
            {
                self.variable = chosen.cloned();
            }
            if self.variable.is_some() {
                ui.weak("First number");
                setting(
                    ui,
                    app,
                    requests,
                    StationSetting::FirstNumber,
                    FIELD,
                    "None: scan each",
                );
            } else {
                ui.weak("Units get no numbers.");
            }
        });
    }

    fn ports(&mut self, ui: &mut Ui, app: &App) {
        let setup = app.bench().setup();
        row(ui, "Port", |ui| {
            if setup.is_virtual() {
                let words = "The virtual display. Choose a real port in the top bar.";
                ui.colored_label(Palette::of(ui).warning, words);
                self.more_ports.clear();
                return;
            }
            ui.label(setup.address.to_string());
            ui.weak("and");
            let field =
                widgets::field(&mut self.more_ports, FIELD).hint_text(placeholder("No other"));
            ui.add(field)
                .accessible_name("More ports")
                .on_hover_text("More ports, with commas between them. They all start at once.");
        });
    }

    /// Puts as many values on a line as fit, so that the button that opens the station stays in view.
    fn other_values(&mut self, ui: &mut Ui) {
        if self.values.len() == usize::from(self.variable.is_some()) {
            return;
        }
        let size = vec2(VALUE_LABEL + space::S + VALUE_FIELD, ROW);
        row(ui, "Other values", |ui| {
            for (name, value) in &mut self.values {
                if Some(name) == self.variable.as_ref() {
                    continue;
                }
                ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
                    widgets::row_label(ui, name, VALUE_LABEL);
                    let field =
                        widgets::field(value, VALUE_FIELD).hint_text(placeholder("For every unit"));
                    ui.add(field).accessible_name(format!("Value of {name}"));
                });
            }
        });
    }

    fn order(&self, app: &App, mut program: Program) -> StationOrder {
        let settings = app.settings();
        program.values.clone_from(&self.values);
        StationOrder {
            program,
            script_name: app.workspace().name(),
            log: app.station_log(),
            variable: self.variable.clone(),
            first_number: settings.station(StationSetting::FirstNumber).to_owned(),
            more_ports: self.more_ports.clone(),
            operator: settings.station(StationSetting::Operator).trim().to_owned(),
            repeats: if self.allows_repeats {
                Repeats::Allowed
            } else {
                Repeats::Refused
            },
        }
    }
}

pub fn report_button(
    ui: &mut Ui,
    requests: &mut Requests,
    request: impl FnOnce() -> StationRequest,
) {
    let button = ui.button("Report…").accessible_name("Save a report");
    if button
        .on_hover_text("Saves a printable page with the log's yield, failures and units.")
        .clicked()
    {
        requests.add(request());
    }
}

fn script(ui: &mut Ui, app: &App, requests: &mut Requests) {
    row(ui, "Script", |ui| {
        let open = ui.add_enabled(app.is_enabled(Action::Open), Button::new("Choose…"));
        if open.accessible_name("Choose the script").clicked() {
            requests.add(Action::Open);
        }
        match app.workspace().script().steps.len() {
            0 => ui.weak("None yet. File > Examples has one that provisions."),
            steps => ui.label(format!(
                "{}, {}",
                app.workspace().name(),
                count(steps, "step")
            )),
        };
    });
}

fn log(ui: &mut Ui, app: &App, requests: &mut Requests) {
    row(ui, "Log", |ui| {
        let choose = ui.button("Choose…").accessible_name("Choose the log");
        if choose
            .on_hover_text("Continues an existing log. For a new one, type its name.")
            .clicked()
        {
            requests.add(DialogRequest::pick_log());
        }
        let path = app.station_log().display().to_string();
        setting(
            ui,
            app,
            requests,
            StationSetting::Log,
            ui.available_size_before_wrap().x - space::L,
            &path,
        );
    });
}

fn setting(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    which: StationSetting,
    width: f32,
    example: &str,
) {
    let name = match which {
        StationSetting::Log => "Log file",
        StationSetting::FirstNumber => "First number",
        StationSetting::Operator => "Operator",
    };
    let mut text = app.settings().station(which).to_owned();
    let field = widgets::field(&mut text, width).hint_text(placeholder(example));
    if ui.add(field).accessible_name(name).changed() {
        requests.add(Preference::Station(which, text));
    }
}

fn last_batch(ui: &mut Ui, app: &App) {
    let batch = app.bench().batch();
    if let Some(problem) = batch.problem() {
        callout(ui, Level::Error, problem);
    } else if !batch.rows().is_empty() {
        let units = count(batch.rows().len(), "unit");
        callout(
            ui,
            Level::Info,
            &format!(
                "The last batch had {units}, of which {} passed.",
                batch.passed()
            ),
        );
    }
}
