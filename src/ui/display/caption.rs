//! The caption above the display. It says what the display shows, or why the panels can't work. It is always there, so
//! that no banner ever moves a control.

use eframe::egui::{Popup, RichText, Ui};
use lucide_icons::Icon;

use crate::app::{
    App, BenchRequest, Capture, Centre, DesignRequest, DocumentRequest, Following, Obstacle, Page,
    Requests,
};
use crate::emulator::Power;
use crate::layout::LANGUAGE;
use crate::link::{Address, Touch};
use crate::protocol::{Command, Locks};
use crate::ui::theme::{Palette, space};
use crate::ui::{menu_items, widgets};

enum Tone {
    Plain,
    Notable,
    Caution,
}

enum Remedy {
    ShowLive,
    StopListening,
    UseVirtual,
    SwitchOn,
    UseModel(&'static str),
    Unlock,
    RememberOff,
    Clear,
    ShowScreen(usize),
}

struct DisplayCaption {
    text: String,
    tone: Tone,
    remedy: Option<Remedy>,
}

impl DisplayCaption {
    fn new(tone: Tone, text: impl Into<String>, remedy: Option<Remedy>) -> Self {
        let text = text.into();
        Self { text, tone, remedy }
    }
}

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let caption = of_preview(app)
        .or_else(|| of_capture(app))
        .or_else(|| of_obstacle(app))
        .or_else(|| of_design(app))
        .unwrap_or_else(|| of_display(app));
    let palette = Palette::of(ui);
    let colour = match caption.tone {
        Tone::Plain => palette.weak,
        Tone::Notable => palette.accent,
        Tone::Caution => palette.warning,
    };
    widgets::captioned(ui, RichText::new(caption.text).color(colour), |ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        match caption.remedy {
            Some(remedy) if ui.button(remedy.label()).clicked() => remedy.request(requests),
            Some(_) => {}
            // The next controls keep their ids, and so their focus, as remedies come and go.
            None => ui.skip_ahead_auto_ids(1),
        }
        ui.push_id("language", |ui| language_switch(ui, app, requests));
        let is_live = app.capture_in_view().and_then(Capture::display).is_none();
        if is_live && app.bench().is_emulated() {
            power_button(ui, app, requests);
        }
        let more = widgets::icon_button(ui, Icon::Camera, "Copy or save the screen");
        Popup::menu(&more).show(|ui| menu_items::for_screen(ui, app, requests));
    });
}

/// It only tries a language, and does not change the script.
fn language_switch(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let languages = &app.workspace().script().languages;
    let Some((_, name)) = app
        .screen_in_hand()
        .and_then(|view| languages.iter().nth(view.language()))
    else {
        return;
    };
    if let Some(code) = widgets::dropdown_list(ui, "Language", name, 100.0, languages.iter()) {
        requests.add(DesignRequest::SetValue(
            LANGUAGE.to_owned(),
            code.to_owned(),
        ));
    }
}

fn power_button(ui: &mut Ui, app: &App, requests: &mut Requests) {
    let is_on = app.bench().unit().display().is_powered();
    let name = if is_on {
        "Switch the display off"
    } else {
        "Switch the display on"
    };
    let button = widgets::toggle(widgets::bare(Icon::Power), !is_on);
    if ui
        .add(button)
        .accessible_name(name)
        .on_hover_text(name)
        .clicked()
    {
        let power = if is_on { Power::Off } else { Power::On };
        requests.add(BenchRequest::Touch(Touch::Power(power)));
    }
}

fn of_preview(app: &App) -> Option<DisplayCaption> {
    let (step, preview) = app.workspace().preview()?;
    let number = step + 1;
    let text = match preview {
        Err(_) => format!("Step {number} can't be previewed: too many repeats come before it."),
        Ok(preview) if !preview.faults.is_empty() => {
            format!("Preview of step {number}, with its fault crossed. Nothing is sent.")
        }
        Ok(_) if app.typing_target().is_some() => {
            format!("Preview of step {number}. Type here to edit it. Nothing is sent.")
        }
        Ok(_) => format!("Preview of step {number}, on a new display. Nothing is sent."),
    };
    Some(DisplayCaption::new(
        Tone::Notable,
        text,
        Some(Remedy::ShowLive),
    ))
}

fn of_capture(app: &App) -> Option<DisplayCaption> {
    let (tone, what) = match app.capture_in_view()?.display() {
        Some(_) => (Tone::Notable, "A moment of the capture."),
        None if !app.shown_display().is_powered() => {
            return Some(DisplayCaption::new(
                Tone::Caution,
                "Switched off.",
                Some(Remedy::SwitchOn),
            ));
        }
        None if app.bench().is_emulated() => (Tone::Plain, "Live."),
        None => (Tone::Plain, "A prediction of the real display."),
    };
    Some(DisplayCaption::new(
        tone,
        format!("{what} Click a cell to find its byte."),
        None,
    ))
}

/// The most serious problem that keeps the panels from working.
fn of_obstacle(app: &App) -> Option<DisplayCaption> {
    let page = app.settings().page;
    let (text, remedy) = match app.bench().obstacle() {
        _ if page == Page::Listen => return None,
        Some(Obstacle::NotConnected) if page == Page::Station => return None,
        Some(Obstacle::Listening) => ("lcdtune is acting as the display.", Remedy::StopListening),
        Some(Obstacle::NotConnected) if !app.bench().is_model_known() => {
            ("Not connected. Press Detect, or:", Remedy::UseVirtual)
        }
        Some(Obstacle::NotConnected) => ("Not connected. Press Connect, or:", Remedy::UseVirtual),
        Some(Obstacle::PortLost) => (
            "The port is gone. Plug it in again, or:",
            Remedy::UseVirtual,
        ),
        Some(Obstacle::Running | Obstacle::Station | Obstacle::Detecting) | None => {
            return of_unit(app);
        }
    };
    Some(DisplayCaption::new(Tone::Notable, text, Some(remedy)))
}

/// A unit that is off, of another model, or locked.
fn of_unit(app: &App) -> Option<DisplayCaption> {
    let caution = |text: &str, remedy| Some(DisplayCaption::new(Tone::Caution, text, remedy));
    if !app.bench().unit().display().is_powered() {
        let text = "Switched off. Only permanent memory is kept.";
        return caution(text, Some(Remedy::SwitchOn));
    }
    if let Some(identity) = app.bench().mismatch() {
        if let [only] = identity.models[..] {
            let text = format!("The display says that it is {}.", only.name);
            return caution(&text, Some(Remedy::UseModel(&only.name)));
        }
        let id = identity.id;
        let text =
            format!("The display has id 0x{id:02X}, which is another model's. Press Detect.");
        return caution(&text, None);
    }
    let locks = app.expected().settings.lock.known()?;
    if locks == Locks::NONE
        || app.settings().page == Page::Lock
        || app.settings().page == Page::Save
        || !app.can_send()
    {
        return None;
    }
    let text = format!("Locked ({locks}), so it ignores some of what is sent.");
    caution(&text, Some(Remedy::Unlock))
}

fn of_design(app: &App) -> Option<DisplayCaption> {
    let view = app.screen_in_hand()?;
    if app.design().is_none() {
        let remedy = Remedy::ShowScreen(view.screen());
        return Some(DisplayCaption::new(
            Tone::Notable,
            "The display has just started.",
            Some(remedy),
        ));
    }
    let Some(name) = view.name() else {
        return Some(DisplayCaption::new(
            Tone::Notable,
            "Click a cell and type, to begin a screen.",
            None,
        ));
    };
    let state = match app.workspace().designer().following() {
        Following::HeldByRemember => {
            let text = "Not sent: Remember is on, so this would write memory.";
            return Some(DisplayCaption::new(
                Tone::Caution,
                text,
                Some(Remedy::RememberOff),
            ));
        }
        Following::Off | Following::On | Following::FromNextChange
            if app.workspace().designer().is_walking() =>
        {
            "Click the display, and use ↑ ↓ Enter Backspace."
        }
        Following::Off => "Nothing is sent.",
        Following::HeldBySize => {
            "Not sent: run the script first, so that the display has this size."
        }
        Following::FromNextChange => "The display follows your next change.",
        Following::On => "Each change is sent to the display.",
    };
    Some(DisplayCaption::new(
        Tone::Notable,
        format!(
            "{} \"{name:.24}\". {state}",
            if view.menu().is_some() {
                "Menu"
            } else {
                "Screen"
            }
        ),
        None,
    ))
}

fn of_display(app: &App) -> DisplayCaption {
    let display = app.shown_display();
    let device = display.device();
    let what = if app.bench().is_emulated() {
        format!(
            "{}x{} {}.",
            device.columns,
            device.rows,
            device.model.display_type.name()
        )
    } else if display.screen.is_partly_unknown() && app.typing_target().is_some() {
        let text = "Dim cells are unknown. Click a cell to type on it, or:";
        return DisplayCaption::new(Tone::Plain, text, Some(Remedy::Clear));
    } else {
        "A prediction: a display can't be read back.".to_owned()
    };
    let invitation = if app.typing_target().is_some() {
        " Click a cell to type on it."
    } else {
        ""
    };
    DisplayCaption::new(Tone::Plain, what + invitation, None)
}

impl Remedy {
    fn label(&self) -> String {
        match self {
            Self::ShowLive => "Show live".to_owned(),
            Self::StopListening => "Stop listening".to_owned(),
            Self::UseVirtual => "Use the virtual display".to_owned(),
            Self::SwitchOn => "Switch it on".to_owned(),
            Self::UseModel(name) => format!("Use {name}"),
            Self::Unlock => "Unlock".to_owned(),
            Self::RememberOff => "Turn it off".to_owned(),
            Self::Clear => "Clear the display".to_owned(),
            Self::ShowScreen(_) => "Back to the screen".to_owned(),
        }
    }

    fn request(&self, requests: &mut Requests) {
        match *self {
            Self::ShowLive => requests.add(DocumentRequest::Show(Centre::Panel)),
            Self::StopListening => requests.add(BenchRequest::StopListening),
            Self::UseVirtual => {
                requests.add(BenchRequest::ChoosePort(Address::Virtual.to_string()))
            }
            Self::SwitchOn => requests.add(BenchRequest::Touch(Touch::Power(Power::On))),
            Self::UseModel(name) => requests.add(BenchRequest::ChooseModel(name.to_owned())),
            Self::Unlock => requests.send([Command::DataLock(Locks::NONE)]),
            Self::RememberOff => requests.send([Command::Remember(false)]),
            Self::Clear => requests.send([Command::Clear]),
            Self::ShowScreen(screen) => requests.add(DesignRequest::Choose(screen)),
        }
    }
}
