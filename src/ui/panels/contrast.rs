//! The Contrast panel: contrast, brightness and the backlight.

use eframe::egui::{Label, RichText, Ui};

use super::holdings::explain_source;
use crate::app::{App, DocumentRequest, Gesture, Level, Requests};
use crate::emulator::{Setting, Settings, Source};
use crate::protocol::{Command, DisplayType};
use crate::ui::widgets::{
    Drafts, LevelSlider, callout, callout_with_remedy, hint, is_saving_locked, named_send_button,
    row, segmented, switch, with_bytes,
};

/// One thing that a slider sets.
struct LevelControl {
    name: &'static str,
    gesture: Gesture,
    read: fn(&Settings) -> Setting<u32>,
    set: fn(u32) -> Command,
    save: fn(u32) -> Command,
}

const LEVELS: [LevelControl; 3] = [
    LevelControl {
        name: "Contrast",
        gesture: Gesture::Contrast,
        read: |settings| settings.contrast,
        set: Command::Contrast,
        save: Command::SaveContrast,
    },
    LevelControl {
        name: "Brightness",
        gesture: Gesture::Brightness,
        read: |settings| settings.brightness,
        set: Command::Brightness,
        save: Command::SaveBrightness,
    },
    LevelControl {
        name: "Brightness",
        gesture: Gesture::Brightness,
        read: |settings| settings.vfd_percent,
        set: |percent| Command::VfdBrightness { percent },
        save: |percent| Command::SaveVfdBrightness { percent },
    },
];

/// A value that is valid for every level.
const ANY_LEVEL: u32 = 100;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Side {
    #[default]
    A,
    B,
}

/// An A/B comparison. The slider sets the chosen side, and the other side keeps its value.
#[derive(Clone, Copy, Default)]
struct Comparison {
    side: Side,
    other: Option<u32>,
}

#[derive(Default)]
pub struct ContrastPanel {
    comparisons: [Comparison; 3],
    drafts: Drafts,
}

impl ContrastPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        if app.device().model.is_plain_module() {
            backlight(ui, app, requests);
            return hint(
                ui,
                "A plain module's light is only on or off. For the contrast, turn its trimmer.",
            );
        }
        for (level, comparison) in LEVELS.iter().zip(&mut self.comparisons) {
            if app.device().has(&(level.set)(ANY_LEVEL)) {
                level.slider(ui, app, requests);
                row(ui, "", |ui| {
                    level.compare(ui, app, requests, comparison);
                    level.saving(ui, app, requests);
                });
            }
        }
        backlight(ui, app, requests);
        let timed = Command::BacklightOn { minutes: 1 };
        self.drafts
            .row(ui, app, requests, ("Minutes on", "Start"), timed);
        let white = Command::BacklightColor {
            red: 255,
            green: 255,
            blue: 255,
        };
        self.drafts.row(ui, app, requests, ("Colour", "Set"), white);
        remark_on_wear(ui, app, requests);
    }
}

fn backlight(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let label = if app.device().model.display_type == DisplayType::Lcd {
        "Backlight"
    } else {
        "Display"
    };
    let backlight = app.expected().settings.backlight.known();
    row(ui, label, |ui| {
        let is_on = backlight.map(|minutes| minutes.is_some());
        let command = |on| {
            if on {
                Command::BacklightOn { minutes: 0 }
            } else {
                Command::BacklightOff
            }
        };
        switch(ui, app, requests, label, is_on, command);
        if let Some(minutes @ 1..) = backlight.flatten() {
            ui.weak(format!("for {minutes} min"));
        }
    });
}

fn remark_on_wear(ui: &mut Ui, app: &App, requests: &mut Requests) {
    const SPARING: &str = "To spare the memory, sliders send only when you let go.";
    let unit = app.bench().unit();
    if unit.may_remember() {
        let state = match app.expected().settings.remember.known() {
            Some(_) => "is on",
            None => "may be on, since it outlasts power-off on this model",
        };
        let remedy = app.can_send().then_some("Turn Remember off");
        if callout_with_remedy(
            ui,
            Level::Warning,
            &format!("Remember {state}. {SPARING}"),
            remedy,
        ) {
            requests.send([Command::Remember(false)]);
        }
    } else if unit.wears_memory(&Command::Contrast(0)) {
        callout(
            ui,
            Level::Info,
            &format!("This model saves every change. {SPARING}"),
        );
    }
}

impl LevelControl {
    fn live(&self, app: &App) -> Setting<u32> {
        (self.read)(&app.expected().settings)
    }

    /// `None` if the model can't save this level.
    fn saved(&self, app: &App) -> Option<Setting<u32>> {
        let can_save = app.device().has(&(self.save)(ANY_LEVEL));
        can_save.then(|| (self.read)(&app.expected().permanent.settings))
    }

    fn slider(&self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let live = self.live(app);
        let (range, step, unit) = match (self.set)(ANY_LEVEL) {
            Command::VfdBrightness { .. } => (25..=100, 25, ", %"),
            Command::Contrast(_) => (
                0..=255,
                app.device().model.traits().contrast_step.unwrap_or(1),
                "",
            ),
            _ => (0..=255, 1, ""),
        };
        let slider = LevelSlider {
            name: self.name,
            range,
            step,
            value: live.value,
            is_known: live.known().is_some(),
            mark: self.saved(app).and_then(|saved| saved.known()),
            is_live: !app.bench().unit().wears_memory(&(self.set)(ANY_LEVEL)),
        };
        row(ui, &format!("{}{unit}", self.name), |ui| {
            let moved = ui.add_enabled_ui(app.can_send(), |ui| slider.show(ui));
            with_bytes(moved.response, app, &[(self.set)(live.value)]);
            if let Some(value) = moved.inner.to {
                requests.send_latest(self.gesture, [(self.set)(value)]);
            }
            if moved.inner.is_done {
                requests.add(DocumentRequest::EndGesture(self.gesture));
            }
        });
    }

    fn compare(
        &self,
        ui: &mut Ui,
        app: &App,
        requests: &mut Requests,
        comparison: &mut Comparison,
    ) {
        let live = self.live(app).known();
        let other = comparison.other.or(live);
        let label = |side, letter| {
            let value = if side == comparison.side { live } else { other };
            let value = value.map_or("?".to_owned(), |value| value.to_string());
            (side, format!("{letter} {value}"))
        };
        let sides = [label(Side::A, "A"), label(Side::B, "B")];
        ui.weak("Compare")
            .on_hover_text("The slider sets the chosen side. The other side keeps its value.");
        let shown = ui.add_enabled_ui(app.can_send() && live.is_some(), |ui| {
            segmented(ui, self.name, Some(comparison.side), &sides)
        });
        shown
            .response
            .on_disabled_hover_text("Move the slider first.");
        if let (Some(side), Some(other)) = (shown.inner, other)
            && side != comparison.side
        {
            *comparison = Comparison { side, other: live };
            requests.send([(self.set)(other)]);
        }
    }

    fn saving(&self, ui: &mut Ui, app: &App, requests: &mut Requests) {
        let Some(saved) = self.saved(app) else {
            ui.weak("This model can't save it.");
            return;
        };
        let live = self.live(app);
        let is_locked = is_saving_locked(app);
        let name = format!("Save {}", self.name.to_lowercase());
        let button = ui.add_enabled_ui(live.known().is_some() && !is_locked, |ui| {
            named_send_button(
                ui,
                app,
                requests,
                ("Save", &name),
                &[(self.save)(live.value)],
            );
        });
        let reason = if is_locked {
            "The lock keeps it out. Unlock first."
        } else {
            "Move the slider first."
        };
        button.response.on_disabled_hover_text(reason);
        let value = saved.value;
        let words = match saved.source() {
            Source::Unknown => "Saved value unknown".to_owned(),
            Source::SentUnderUnknownLock => format!("▲ Sent: {value}, if not locked"),
            Source::Sent => format!("▲ Sent to memory: {value}"),
            Source::ReadBack | Source::Certain => format!("▲ Saved: {value}"),
        };
        ui.add(Label::new(RichText::new(words).weak()).truncate())
            .on_hover_text(explain_source(saved.source()));
    }
}
