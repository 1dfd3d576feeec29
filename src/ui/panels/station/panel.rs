//! The layout of the Station panel, and the input line that starts a unit.

use eframe::egui::{Button, Checkbox, Event, Key, Ui};

use super::form::{StationForm, report_button};
use super::scan::Scan;
use super::{banner, lists};
use crate::app::{App, Requests, Station, StationRequest};
use crate::station::{Phase, Trigger};
use crate::ui::widgets::{self, placeholder};

#[derive(Default)]
pub struct StationPanel {
    form: StationForm,
    scan: Scan,
}

impl StationPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let batch = app.bench().batch();
        let Some(station) = app.bench().station() else {
            self.form.show(ui, app, requests);
            return;
        };
        ui.horizontal_wrapped(|ui| {
            self.scan_line(ui, app, station, requests);
            controls(ui, station, requests);
        });
        banner::show(ui, app, station, requests);
        match station.active_unit() {
            Some(unit) if lists::has_checklist(station) => lists::checklist(ui, station, unit),
            _ => lists::units(ui, station, batch),
        }
    }

    fn scan_line(&mut self, ui: &mut Ui, app: &App, station: &Station, requests: &mut Requests) {
        let is_ready = station.phase() == Phase::Ready;
        let example = match station.next_number() {
            Some(number) => format!("Scan, or Enter for {number}"),
            None if station.plan().numbering.is_some() => "Scan or type its number".to_owned(),
            None => "Press Enter".to_owned(),
        };
        // The field keeps the focus after Enter and while a unit runs, so that a scan needs no click and loses no
        // characters.
        let is_open = app.bench().question().is_none();
        let field = widgets::field(&mut self.scan.text, 188.0)
            .return_key(None)
            .hint_text(placeholder(example));
        let field = ui
            .add_enabled(is_open, field)
            .accessible_name("Unit number");
        let has_text = ui.input(|input| {
            input
                .events
                .iter()
                .any(|event| matches!(event, Event::Text(_)))
        });
        let is_entered =
            field.has_focus() && ui.input(|input| input.events.iter().any(is_fresh_enter));
        if has_text && !field.has_focus() {
            self.scan.miss(ui.ctx().time());
        } else if has_text || is_entered {
            self.scan.receive(ui.ctx().time());
        }
        if is_open && !app.dialogs().is_asking() {
            let had_focus = field.has_focus();
            widgets::focus_if_free(&field);
            if field.has_focus() != had_focus {
                ui.ctx().request_repaint();
            }
        }
        let start = ui
            .add_enabled(is_ready, widgets::filled("Start"))
            .accessible_name("Start the unit");
        if start.clicked() || is_entered {
            let line = self.scan.take();
            requests.add(line.map_or(StationRequest::RefuseCutScan, StationRequest::PutThrough));
        }
    }
}

/// An Enter that is held down must not give one unit a second number.
fn is_fresh_enter(event: &Event) -> bool {
    matches!(
        event,
        Event::Key {
            key: Key::Enter,
            pressed: true,
            repeat: false,
            ..
        }
    )
}

fn controls(ui: &mut Ui, station: &Station, requests: &mut Requests) {
    let mut is_ticked = station.trigger() == Trigger::PluggingIn;
    let tick = Checkbox::new(&mut is_ticked, "When plugged in");
    let tick = ui
        .add_enabled(station.plan().can_start_by_plug(), tick)
        .on_hover_text("Starts a unit when its port has gone and come back, as a USB unit's does.")
        .on_disabled_hover_text(
            "It needs a serial port, and a first number if units have numbers.",
        );
    if tick.changed() {
        let trigger = if is_ticked {
            Trigger::PluggingIn
        } else {
            Trigger::LineOnly
        };
        requests.add(StationRequest::SetTrigger(trigger));
    }
    let plan = station.plan();
    report_button(ui, requests, || {
        StationRequest::Report(
            plan.log.clone(),
            plan.numbering
                .as_ref()
                .map(|numbering| numbering.variable.clone()),
        )
    });
    let close = ui
        .add_enabled(
            station.phase() != Phase::Working,
            Button::new("Close the station"),
        )
        .on_disabled_hover_text("A unit is being processed. Esc stops it.");
    if close.clicked() {
        requests.add(StationRequest::Close);
    }
}
