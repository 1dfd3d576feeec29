//! The Help dialog.

use eframe::egui::{self, Grid, Key, RichText, ScrollArea, Ui};

use super::keys;
use super::theme::space;
use super::widgets::{self, dialog, dialog_buttons, hint, section};
use crate::app::Action;
use crate::protocol::{Device, Memory};
use crate::script::StepKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    Shortcuts,
    Troubleshooting,
    Commands,
    About,
}

impl Topic {
    pub const ALL: [Self; 4] = [
        Self::Shortcuts,
        Self::Troubleshooting,
        Self::Commands,
        Self::About,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Shortcuts => "Shortcuts",
            Self::Troubleshooting => "Troubleshooting",
            Self::Commands => "Command reference",
            Self::About => "About",
        }
    }
}

pub fn show(context: &egui::Context, device: &Device, open: &mut Option<Topic>) {
    let Some(mut topic) = *open else { return };
    let mut is_closed = false;
    let is_dismissed = dialog(context, "Help", 720.0, |ui| {
        let topics = Topic::ALL.map(|topic| (topic, topic.name()));
        let clicked = ui.horizontal(|ui| widgets::segmented(ui, "Help", Some(topic), &topics));
        topic = clicked.inner.unwrap_or(topic);
        let height = (context.content_rect().height() - 220.0).min(560.0);
        ScrollArea::vertical()
            .id_salt(topic)
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false)
            .show(ui, |ui| {
                let pages = ui.input(|input| {
                    input.num_presses(Key::PageUp) as f32 - input.num_presses(Key::PageDown) as f32
                });
                ui.scroll_with_delta(egui::vec2(0.0, 0.9 * height * pages));
                match topic {
                    Topic::Shortcuts => shortcuts(ui),
                    Topic::Troubleshooting => {
                        page(ui, include_str!("../../docs/troubleshooting.md"))
                    }
                    Topic::Commands => commands(ui, device),
                    Topic::About => about(ui),
                }
            });
        dialog_buttons(ui, |ui| is_closed = ui.button("Close").clicked());
    });
    *open = (!is_closed && !is_dismissed).then_some(topic);
}

/// The keys that belong to a part of the window, and what they do.
const LOCAL_KEYS: [(&str, &str); 9] = [
    (
        "Up, Down, Home, End",
        "In the list: select a step; with Shift, several",
    ),
    ("Left, Right", "In the list: fold or unfold a section"),
    ("Enter", "In the list: edit the step"),
    ("Y, N", "Answer a run's question"),
    ("F6", "Go to the panel's first control"),
    ("Tab, Shift+Tab", "The next or the previous control"),
    ("Arrows, Space", "On a canvas: move, and switch a dot"),
    (
        "Arrows, Delete",
        "On a screen: select a field or a glyph, and take it off",
    ),
    ("F1", "Help"),
];

fn shortcuts(ui: &mut Ui) {
    let context = ui.ctx().clone();
    let mut actions = [&keys::WITH_SHORTCUTS[..], &[Action::Cut, Action::Copy]].concat();
    actions.sort_by_key(|&action| action as u8);
    let others = [
        (
            keys::PASTE,
            "Paste steps or bytes; in Characters a glyph, and in Screens a screen",
        ),
        (keys::ADD_STEP, "Add a step"),
        (keys::FIND_STEP, "Find a step"),
        (keys::GO_TO_LIST, "Go to the list of steps"),
        (keys::GO_TO_DISPLAY, "Go to the display, to type on it"),
        (keys::PREVIOUS_PANEL, "The previous panel"),
        (keys::NEXT_PANEL, "The next panel"),
    ];
    Grid::new("shortcuts")
        .spacing([space::L, 0.0])
        .show(ui, |ui| {
            let mut line = |keys: &str, effect: &str| {
                ui.weak(keys.replace("Slash", "/"));
                ui.label(effect.trim_end_matches('…'));
                ui.end_row();
            };
            for action in actions {
                line(&keys::written(&context, action), keys::name(action));
            }
            for (shortcut, effect) in others {
                line(&context.format_shortcut(&shortcut), effect);
            }
            for (keys, effect) in LOCAL_KEYS {
                line(keys, effect);
            }
        });
}

/// Shows the subset of Markdown that the help pages use: headings, paragraphs and lists.
fn page(ui: &mut Ui, markdown: &str) {
    for block in markdown
        .replace("\n- ", "\n\n- ")
        .split("\n\n")
        .filter(|block| !block.starts_with("# "))
    {
        let text = without_links(block)
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .replace('`', "");
        match (text.strip_prefix("## "), text.strip_prefix("- ")) {
            (Some(heading), _) => section(ui, heading),
            (_, Some(item)) => {
                ui.horizontal_top(|ui| {
                    ui.weak("•");
                    ui.add(egui::Label::new(item).wrap());
                });
            }
            _ if text.is_empty() => {}
            _ => {
                ui.label(text);
            }
        }
    }
}

/// Leaves the words of each `[words](target)`.
fn without_links(markdown: &str) -> String {
    let unlinked = |piece: &str| match piece
        .split_once("](")
        .and_then(|(words, rest)| Some((words, rest.split_once(')')?.1)))
    {
        Some((words, after)) => format!("{words}{after}"),
        None => format!("[{piece}"),
    };
    let mut pieces = markdown.split('[');
    pieces.next().unwrap_or_default().to_owned() + &String::from_iter(pieces.map(unlinked))
}

fn commands(ui: &mut Ui, device: &Device) {
    hint(
        ui,
        format!(
            "Every step that the {} has, as it is written in a script.",
            device.model.name
        ),
    );
    let mut group = None;
    for (mut kind, caption) in StepKind::offered(device) {
        if group.replace(caption.group) != Some(caption.group) {
            section(ui, caption.group.name());
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            let spelling = kind.opening().replace("steps: [", "steps: [Clear])");
            ui.add(
                egui::Label::new(RichText::new(spelling).monospace())
                    .selectable(true)
                    .truncate(),
            );
            let StepKind::Command(command) = &mut kind else {
                hint(ui, caption.help);
                return;
            };
            let spec = command.spec(device);
            let memory = match spec.memory {
                Memory::Never => "",
                Memory::Remembered => " Saved while Remember is on.",
                Memory::Saved(_) => " Writes permanent memory.",
            };
            hint(ui, format!("{}{memory} {}", caption.help, spec.layout()));
        });
    }
}

fn about(ui: &mut Ui) {
    ui.label(format!(
        "lcdtune {}, under the MIT licence. It is not made or endorsed by Matrix Orbital.",
        env!("CARGO_PKG_VERSION")
    ));
    ui.label("It follows the vendor's manuals, and has not yet been tried on real hardware.");
    page(ui, include_str!("../../assets/CREDITS.md"));
}
