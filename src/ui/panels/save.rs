//! The Save settings panel: what was tuned, and one button that stores it.

use std::collections::HashMap;

use eframe::egui::{Button, Checkbox, RichText, Ui};

use super::holdings::HoldingsTable;
use crate::app::recipes::{self, Storing, Tuned};
use crate::app::{App, Edit, PanelTask, Requests, SendMode};
use crate::emulator::Emulator;
use crate::protocol::{Command, Locks};
use crate::script::{Script, StepKind};
use crate::ui::theme::space;
use crate::ui::widgets::{self, hint, readable, spoken, with_bytes};

const SAVE: &str = "Save to the display";
const TICK_WIDTH: f32 = 248.0;

#[derive(Default)]
pub struct SavePanel {
    /// The ticks that the user has changed, by name.
    ticks: HashMap<String, bool>,
    locks_after: Option<bool>,
    table: HoldingsTable,
}

impl SavePanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        ui.spacing_mut().item_spacing.y = space::XS;
        let tuned = app.bench().unit().tuned();
        let chosen: Vec<_> = tuned.iter().filter(|tuned| self.is_ticked(tuned)).collect();
        // The buttons come first, so that they stay in place as the list grows.
        ui.horizontal(|ui| {
            let lock = self
                .wants_lock(app)
                .then(|| recipes::closing_lock(app.expected()));
            save_button(ui, app, requests, &chosen, lock.clone());
            script_button(ui, app, requests, &chosen, lock);
            self.lock_tick(ui, app);
        });
        hint(ui, explanation(app, &tuned));
        let columns = ((ui.available_width() / TICK_WIDTH) as usize).clamp(1, 3);
        for line in tuned.chunks(columns) {
            ui.horizontal(|ui| line.iter().for_each(|tuned| self.tick(ui, tuned)));
        }
        ui.add_space(space::XS);
        self.table.show(ui, app, requests);
    }

    fn is_ticked(&self, tuned: &Tuned) -> bool {
        self.ticks
            .get(&tuned.name)
            .copied()
            .unwrap_or(tuned.is_usual)
    }

    fn tick(&mut self, ui: &mut Ui, tuned: &Tuned) {
        let mut is_ticked = self.is_ticked(tuned);
        let words = format!("{} {}", tuned.name, tuned.value);
        let (aside, tip) = match tuned.storing {
            Storing::Never => (
                "script only",
                "This model can't store it. A script can set it after each power-up.",
            ),
            _ if tuned.is_usual => ("", "The display starts with this at each power-up."),
            _ => (
                "",
                "This replaces what the display has stored, which can't be read back.",
            ),
        };
        let size = [TICK_WIDTH - space::S, ui.spacing().interact_size.y];
        ui.allocate_ui(size.into(), |ui| {
            ui.set_width(size[0]);
            ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
            let tick = Checkbox::new(
                &mut is_ticked,
                (readable(&words), RichText::new(aside).small().weak()),
            );
            if ui
                .add(tick)
                .accessible_name(spoken(&words))
                .on_hover_text(tip)
                .changed()
            {
                self.ticks.insert(tuned.name.clone(), is_ticked);
            }
        });
    }

    /// A display that is locked now is locked again, unless the user says otherwise.
    fn wants_lock(&self, app: &App) -> bool {
        has_lock(app) && self.locks_after.unwrap_or(is_locked(app))
    }

    fn lock_tick(&mut self, ui: &mut Ui, app: &App) {
        let mut is_ticked = self.wants_lock(app);
        let label = if is_locked(app) {
            "Then lock it again"
        } else {
            "Then lock the settings"
        };
        let tick = ui.add_enabled(has_lock(app), Checkbox::new(&mut is_ticked, label));
        let reason = format!("The {} has no data lock.", app.device().model.name);
        let tick = with_bytes(tick, app, &[recipes::closing_lock(app.expected())]);
        if tick.on_disabled_hover_text(reason).changed() {
            self.locks_after = Some(is_ticked);
        }
    }
}

fn has_lock(app: &App) -> bool {
    app.device().has(&Command::DataLock(Locks::NONE))
}

fn is_locked(app: &App) -> bool {
    app.expected()
        .settings
        .lock
        .known()
        .is_some_and(|locks| locks != Locks::NONE)
}

fn can_store(app: &App) -> bool {
    app.device().has(&Command::StartupScreen(Vec::new()))
}

fn explanation(app: &App, tuned: &[Tuned]) -> String {
    let name = &app.device().model.name;
    match tuned {
        _ if !can_store(app) => format!(
            "The {name} can't store anything. Add what you tuned to the script, and run that after each power-up."
        ),
        [] => "Nothing has been tuned yet. What you change in the other panels is listed here."
            .to_owned(),
        _ => "Tuning is lost at power-off. Tick what the display should start with.".to_owned(),
    }
}

fn save_button(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    chosen: &[&Tuned],
    lock: Option<Command>,
) {
    let mut stored = chosen.to_vec();
    stored.retain(|tuned| tuned.storing != Storing::Never);
    let reason = match app.bench().obstacle() {
        _ if !can_store(app) => Some(format!(
            "The {} can't store anything.",
            app.device().model.name
        )),
        Some(obstacle) => Some(obstacle.to_string()),
        None if stored.is_empty() && lock.is_none() => Some("Tick what to save first.".to_owned()),
        None => None,
    };
    let steps = recipes::saving_steps(&stored, lock, app.expected());
    let commands: Vec<_> = steps
        .iter()
        .filter_map(|step| match step {
            StepKind::Command(command) => Some(command.clone()),
            _ => None,
        })
        .collect();
    let button = ui.add_enabled(
        reason.is_none(),
        widgets::filled_with_icon(widgets::MEMORY_MARK, SAVE),
    );
    let button = with_bytes(button.accessible_name(SAVE), app, &commands);
    if button
        .on_disabled_hover_text(reason.unwrap_or_default())
        .clicked()
    {
        requests.send_as(SendMode::PanelTask(PanelTask::SaveSettings), steps);
    }
}

fn script_button(
    ui: &mut Ui,
    app: &App,
    requests: &mut Requests,
    chosen: &[&Tuned],
    lock: Option<Command>,
) {
    let has_any = !chosen.is_empty() || lock.is_some();
    let button = ui
        .add_enabled(has_any && app.can_edit(), Button::new("Add to the script"))
        .on_hover_text("Adds the same as steps, to repeat it on other displays. Nothing is sent.")
        .on_disabled_hover_text("Tick what to add first.");
    if button.clicked() {
        // A script may meet a display in any state.
        let steps = recipes::saving_steps(chosen, lock, &Emulator::unknown(app.device()));
        requests.add(Edit::Adopt(Box::new(Script::of(steps))));
    }
}
