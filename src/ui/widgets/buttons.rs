//! Buttons.

use eframe::egui::{Button, Color32, CornerRadius, Response, RichText, Ui, Vec2, Widget, vec2};
use lucide_icons::Icon;

use crate::ui::fonts;
use crate::ui::theme::{ACCENT_FILL, RADIUS, ROW};

/// Marks whatever writes the display's permanent memory.
pub const MEMORY_MARK: Icon = Icon::Microchip;

pub fn icon(icon: Icon) -> RichText {
    RichText::new(char::from(icon)).font(fonts::icons(14.0))
}

/// An icon button with no frame until the pointer is over it. The caller must give it an accessible name.
pub fn bare(mark: Icon) -> Button<'static> {
    Button::new(icon(mark))
        .frame_when_inactive(false)
        .min_size(vec2(ROW, ROW))
}

/// A text button with no frame until the pointer is over it.
pub fn quiet(label: &str) -> Button<'_> {
    Button::new(label).frame_when_inactive(false)
}

/// Has a frame only while it is on.
pub fn toggle(button: Button<'_>, is_on: bool) -> Button<'_> {
    button.selected(is_on).frame_when_inactive(is_on)
}

pub fn icon_button(ui: &mut Ui, mark: Icon, name: &str) -> Response {
    ui.add(bare(mark)).accessible_name(name).on_hover_text(name)
}

/// An icon button that can be disabled.
pub fn icon_button_if(ui: &mut Ui, is_enabled: bool, mark: Icon, name: &str) -> Response {
    ui.add_enabled_ui(is_enabled, |ui| icon_button(ui, mark, name))
        .inner
}

pub fn labelled(mark: Icon, label: &str) -> Button<'_> {
    Button::new((icon(mark), label))
}

/// The button to press next. When disabled it looks like any other button, because faded white on blue is unreadable.
pub struct FilledButton<'a> {
    mark: Option<Icon>,
    label: &'a str,
    min_size: Vec2,
    is_filled: bool,
}

impl FilledButton<'_> {
    pub fn filled_if(self, is_filled: bool) -> Self {
        Self { is_filled, ..self }
    }

    pub fn min_size(self, min_size: Vec2) -> Self {
        Self { min_size, ..self }
    }
}

impl Widget for FilledButton<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let is_filled = self.is_filled && ui.is_enabled();
        let ink = if is_filled {
            Color32::WHITE
        } else {
            ui.visuals().text_color()
        };
        let label = RichText::new(self.label).color(ink);
        let mut button = match self.mark {
            Some(mark) => Button::new((icon(mark).color(ink), label)),
            None => Button::new(label),
        };
        if is_filled {
            button = button.fill(ACCENT_FILL);
        }
        button.min_size(self.min_size).ui(ui)
    }
}

pub fn filled(label: &str) -> FilledButton<'_> {
    FilledButton {
        mark: None,
        label,
        min_size: Vec2::ZERO,
        is_filled: true,
    }
}

pub fn filled_with_icon(mark: Icon, label: &str) -> FilledButton<'_> {
    FilledButton {
        mark: Some(mark),
        ..filled(label)
    }
}

/// Joined buttons of which one is chosen, or none while the value is unknown. Returns the clicked value.
pub fn segmented<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: Option<T>,
    options: &[(T, impl AsRef<str>)],
) -> Option<T> {
    segmented_with(ui, name, current, options, |_, response| response)
}

pub(super) fn segmented_with<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: Option<T>,
    options: &[(T, impl AsRef<str>)],
    finish: impl Fn(T, Response) -> Response,
) -> Option<T> {
    let gap = ui.spacing().item_spacing.x;
    let mut clicked = None;
    for (index, (value, label)) in options.iter().enumerate() {
        let is_first = index == 0;
        let is_last = index + 1 == options.len();
        let is_chosen = current == Some(*value);
        let [left, right] = [is_first, is_last].map(|is_end| if is_end { RADIUS } else { 0 });
        ui.spacing_mut().item_spacing.x = if is_last { gap } else { 0.0 };
        let mut button = Button::new(label.as_ref())
            .selected(is_chosen)
            .corner_radius(CornerRadius {
                nw: left,
                sw: left,
                ne: right,
                se: right,
            });
        if is_chosen {
            // An outline as well, so that colour is not the only sign.
            button = button.stroke(ui.visuals().selection.stroke);
        }
        let response = ui
            .add(button)
            .accessible_name(format!("{name}: {}", label.as_ref()));
        if finish(*value, response).clicked() {
            clicked = Some(*value);
        }
    }
    clicked
}
