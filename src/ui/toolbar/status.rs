//! Whether anything answers, in a word and a colour.

use eframe::egui::{Button, Color32, RichText, Sense, Ui};
use lucide_icons::Icon;

use crate::app::App;
use crate::job::Status;
use crate::link::Proof;
use crate::protocol::{Answers, version_text};
use crate::ui::theme::{Palette, space};
use crate::ui::widgets::icon;

struct StatusLabel {
    mark: Icon,
    colour: Color32,
    text: String,
    tip: String,
}

impl StatusLabel {
    fn new(mark: Icon, colour: Color32, text: &str) -> Self {
        Self {
            mark,
            colour,
            text: text.to_owned(),
            tip: String::new(),
        }
    }

    fn tip(mut self, tip: impl ToString) -> Self {
        self.tip = tip.to_string();
        self
    }
}

pub fn show(ui: &mut Ui, app: &App) {
    let palette = Palette::of(ui);
    let label = if app.bench().listening().is_some() {
        StatusLabel::new(Icon::Ear, palette.good, "Listening")
            .tip("lcdtune is acting as the display.")
    } else if app.bench().station().is_some() {
        StatusLabel::new(Icon::Factory, palette.good, "Station open")
            .tip("The port is opened for each unit.")
    } else {
        of_connection(app, palette)
    };
    let mark = icon(label.mark).color(label.colour);
    let shown = Button::new((mark, RichText::new(&label.text).color(label.colour)));
    ui.add_space(space::XS);
    ui.add(shown.frame(false).sense(Sense::hover()))
        .accessible_name(label.text)
        .on_hover_text(label.tip);
}

fn of_connection(app: &App, palette: &Palette) -> StatusLabel {
    let label = StatusLabel::new;
    match app.bench().status() {
        None | Some(Status::Ended(_)) => {
            label(Icon::CircleDashed, palette.weak, "Not connected").tip("No port is open.")
        }
        Some(Status::Virtual) if !app.bench().unit().display().is_powered() => {
            label(Icon::PowerOff, palette.warning, "Virtual display, off")
                .tip("The power button is above the display.")
        }
        Some(Status::Virtual) => label(Icon::CircleCheck, palette.good, "Virtual display, ready")
            .tip("It behaves as the chosen model does."),
        Some(Status::Opening) => {
            label(Icon::Hourglass, palette.weak, "Opening the port…").tip("Nothing has been sent.")
        }
        Some(Status::Asking) => label(Icon::Hourglass, palette.weak, "Port open, asking…")
            .tip("Connecting sends only queries."),
        Some(Status::Silent | Status::Answering(_)) if app.bench().setup().proof == Proof::ListenOnly => {
label(Icon::TriangleAlert, palette.warning, "Listen only")
.tip("The display is not asked for its model before something is saved. This is under Port settings.")
}
Some(Status::Silent) => of_silence(app.device().model.traits().answers, palette),
        Some(Status::Lost(fault)) => {
            label(Icon::CircleX, palette.error, "Port lost, waiting for it").tip(fault)
        }
        Some(Status::Answering(identity)) => {
            let text = match identity.version {
                Some(version) => format!("Answering, v{}", version_text(version)),
                None => "Answering".to_owned(),
            };
            label(Icon::CircleCheck, palette.good, &text).tip(format!("It is {identity}."))
        }
    }
}

fn of_silence(answers: Answers, palette: &Palette) -> StatusLabel {
    let (colour, tip) = match answers {
        Answers::Always => (
            palette.warning,
            "It may be at another baud rate, or locked. Try Detect, or the Recover panel.",
        ),
        Answers::OverTtl => (
            palette.weak,
            "That is fine over RS-232, where this model can only listen. The Recover panel can find it by eye.",
        ),
        Answers::Never => (
            palette.weak,
            "That is as expected: this model never answers.",
        ),
    };
    StatusLabel::new(Icon::CircleQuestionMark, colour, "Port open, no answer").tip(tip)
}
