//! Controls that send a command. Each shows its bytes, marks a memory write, and says why if the model lacks the
//! command.

use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};

use eframe::egui::{Atoms, Button, Label, Response, RichText, Ui};

use super::buttons::segmented_with;
use super::{Inks, MEMORY_MARK, form, icon, readable, row};
use crate::app::{App, Requests, recipes};
use crate::base::hex;
use crate::protocol::{Command, Lock, Value};
use crate::ui::theme::Palette;

/// A tooltip has room for no more.
const MAX_SHOWN: usize = 12;
/// More values than this get a row each.
const MAX_ON_ONE_LINE: usize = 3;
const WRITES_MEMORY: &str = "Writes permanent memory";

fn wears_memory(app: &App, commands: &[Command]) -> bool {
    commands
        .iter()
        .any(|command| app.bench().unit().wears_memory(command))
}

/// Whether a lock that we know of would keep a setting from being saved.
pub fn is_saving_locked(app: &App) -> bool {
    let display = app.expected();
    display.is_locked(Lock::Settings) || display.is_locked(Lock::Commands)
}

pub fn with_bytes(response: Response, app: &App, commands: &[Command]) -> Response {
    response.on_hover_ui(|ui| {
        let device = app.expected().device();
        let shown = &commands[..commands.len().min(MAX_SHOWN)];
        for (command, bytes) in shown.iter().zip(recipes::bytes_of(shown, app.expected())) {
            let bytes = match bytes {
                Ok(bytes) => hex(&bytes),
                Err(problem) => problem.to_string(),
            };
            ui.label(readable(&command.summary(device)));
            ui.label(RichText::new(bytes).monospace().weak());
        }
        if wears_memory(app, commands) {
            ui.colored_label(Palette::of(ui).warning, WRITES_MEMORY);
        }
    })
}

pub fn memory_mark(ui: &Ui) -> RichText {
    icon(MEMORY_MARK).size(12.0).color(Palette::of(ui).warning)
}

/// A button for these commands. The caller sends them when it is clicked.
pub fn command_button(ui: &mut Ui, app: &App, label: &str, commands: &[Command]) -> Response {
    let mut atoms = Atoms::new(label);
    if wears_memory(app, commands) {
        atoms.push_right(memory_mark(ui));
    }

    let reason = match app.bench().obstacle() {
        Some(obstacle) => Some(obstacle.to_string()),
        None => recipes::refusal(commands, app.expected().device()),
    };
    let response = ui
        .add_enabled(reason.is_none(), Button::new(atoms))
        .accessible_name(label);
    with_bytes(response, app, commands)
        .on_disabled_hover_text(readable(&reason.unwrap_or_default()))
}

pub fn send_button(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    label: &str,
    commands: &[Command],
) {
    named_send_button(ui, app, requests, (label, label), commands);
}

/// Like `send_button`, with a separate name for screen readers. For labels that make sense only in their row.
pub fn named_send_button(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    (label, name): (&str, &str),
    commands: &[Command],
) {
    if command_button(ui, app, label, commands)
        .accessible_name(name)
        .clicked()
    {
        requests.send(commands.to_vec());
    }
}

/// Off and On, with neither chosen while the state is unknown.
pub fn switch(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    name: &str,
    state: Option<bool>,
    command: impl Fn(bool) -> Command,
) {
    if let Some(refusal) = command(true).spec(&app.device()).refusal() {
        ui.weak("Not on this model")
            .on_hover_text(refusal.to_string());
        return;
    }
    let clicked = ui.add_enabled_ui(app.can_send(), |ui| {
        let sides = [(false, "Off"), (true, "On")];
        segmented_with(ui, name, state, &sides, |on, side| {
            with_bytes(side, app, &[command(on)])
        })
    });
    if let Some(on) = clicked.inner {
        requests.send([command(on)]);
    }
    // Both marks take space even when hidden, so that the rest of the row does not move.
    ui.add_visible(state.is_none(), Label::new(RichText::new("?").weak()))
        .on_hover_text("Unknown until it is set.");
    let mark = Label::new(memory_mark(ui));
    if wears_memory(app, &[command(true)]) {
        ui.add(mark)
            .accessible_name(WRITES_MEMORY)
            .on_hover_text(WRITES_MEMORY);
    } else {
        ui.add_visible(false, mark);
    }
}

/// Commands that are being filled in, each kept until it is sent.
#[derive(Default)]
pub struct Drafts(HashMap<Discriminant<Command>, Command>);

impl Drafts {
    /// A row with the command's form and a button that sends it. Shows nothing if the model lacks the command.
    pub fn row(
        &mut self,
        ui: &mut Ui,
        app: &App,
        requests: &mut Requests,
        (label, verb): (&str, &str),
        first: Command,
    ) {
        let device = app.expected().device();
        if !device.has(&first) {
            return;
        }
        let draft = self.0.entry(discriminant(&first)).or_insert(first);
        let name = format!("{verb}: {label}");
        let is_long = {
            let fields = draft.spec(device).fields;
            let texts = fields
                .iter()
                .filter(|field| matches!(field.value, Value::Padded { .. }));
            fields.len() > MAX_ON_ONE_LINE || texts.count() > 1
        };
        if is_long {
            ui.push_id(label, |ui| form::rows(ui, draft, device, Inks::of(app)));
        }
        row(ui, if is_long { "" } else { label }, |ui| {
            if !is_long {
                form::inline(ui, draft, device, Inks::of(app));
            }
            named_send_button(
                ui,
                app,
                requests,
                (verb, &name),
                std::slice::from_ref(draft),
            );
        });
    }
}
