//! Design tokens, and the egui style that is made from them.

use std::time::Duration;

use eframe::egui::style::{HandleShape, ScrollStyle};
use eframe::egui::{
    self, Color32, CornerRadius, FontId, Margin, Shadow, Stroke, TextStyle, Ui, vec2,
};

use super::fonts;
use crate::app::Level;
use crate::protocol::Rgb;

pub mod space {
    pub const XS: f32 = 4.0;
    pub const S: f32 = 8.0;
    pub const M: f32 = 12.0;
    pub const L: f32 = 16.0;
}

pub const ROW: f32 = 24.0;
pub const RADIUS: u8 = 4;
pub const TEXT_SIZE: f32 = 13.0;
/// News from other threads is collected for this long, so that a fast run does not redraw at every byte.
pub const REDRAW_DELAY: Duration = Duration::from_millis(33);

pub struct Palette {
    /// Behind the display.
    pub backdrop: Color32,
    pub panel: Color32,
    pub field: Color32,
    pub control: Color32,
    pub hover: Color32,
    pub line: Color32,
    pub text: Color32,
    pub weak: Color32,
    /// For lines and text. Buttons are filled with `ACCENT_FILL`.
    pub accent: Color32,
    pub selected: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    Color32::from_rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
}

pub const ACCENT_FILL: Color32 = hex(0x2563D9);
/// The backgrounds of a verdict in white text, in either theme.
pub const PASS_FILL: Color32 = hex(0x15773C);
pub const FAIL_FILL: Color32 = hex(0xC0241B);
/// Drawn on the display, whose colours don't depend on the theme.
pub const FAULT_MARK: Color32 = hex(0xE0201A);
pub const BEZEL: Color32 = hex(0x0B0C0E);
pub const BEZEL_EDGE: Color32 = hex(0x3A3E46);

const DARK: Palette = Palette {
    backdrop: hex(0x131519),
    panel: hex(0x1B1E23),
    field: hex(0x121417),
    control: hex(0x2A2F37),
    hover: hex(0x363C46),
    line: hex(0x31363F),
    text: hex(0xE4E7EC),
    weak: hex(0xA2ABB8),
    accent: hex(0x7DB2FF),
    selected: hex(0x223A61),
    good: hex(0x62D391),
    warning: hex(0xF0B552),
    error: hex(0xFF8A80),
};

const LIGHT: Palette = Palette {
    backdrop: hex(0xE9ECF0),
    panel: hex(0xF9FAFB),
    field: hex(0xFFFFFF),
    control: hex(0xE6E9EE),
    hover: hex(0xD9DEE5),
    line: hex(0xCFD5DD),
    text: hex(0x1A1E24),
    weak: hex(0x525B68),
    accent: hex(0x1A55C4),
    selected: hex(0xD5E3FB),
    good: hex(0x146637),
    warning: hex(0x835000),
    error: hex(0xB0241C),
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode {
            &DARK
        } else {
            &LIGHT
        }
    }

    pub fn level(&self, level: Level) -> Color32 {
        match level {
            Level::Info => self.accent,
            Level::Warning => self.warning,
            Level::Error => self.error,
        }
    }
}

pub fn colour(Rgb(red, green, blue): Rgb) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn install(context: &egui::Context) {
    for (theme, palette) in [(egui::Theme::Dark, &DARK), (egui::Theme::Light, &LIGHT)] {
        context.style_mut_of(theme, |style| {
            set_sizes(style);
            set_colours(&mut style.visuals, palette);
        });
    }
}

fn set_sizes(style: &mut egui::Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(11.0)),
        (TextStyle::Body, FontId::proportional(TEXT_SIZE)),
        (TextStyle::Button, FontId::proportional(TEXT_SIZE)),
        (TextStyle::Heading, fonts::strong(15.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(space::S, space::XS);
    spacing.button_padding = vec2(space::S, 3.0);
    spacing.interact_size = vec2(48.0, ROW);
    spacing.menu_margin = Margin::same(space::S as i8);
    spacing.window_margin = Margin::same(space::L as i8);
    spacing.slider_rail_height = space::XS;
    spacing.icon_width = space::L;
    spacing.icon_spacing = 6.0;
    spacing.tooltip_width = 360.0;
    // The scroll bar is always visible, so that users see when a panel has more below.
    spacing.scroll = ScrollStyle {
        bar_width: 6.0,
        bar_outer_margin: 2.0,
        bar_inner_margin: 2.0,
        ..ScrollStyle::solid()
    };
}

fn set_control_colours(visuals: &mut egui::Visuals, palette: &Palette) {
    let line = Stroke::new(1.0, palette.line);
    let widgets = &mut visuals.widgets;
    for (widget, fill, outline) in [
        (&mut widgets.noninteractive, palette.panel, line),
        (&mut widgets.inactive, palette.control, line),
        (
            &mut widgets.hovered,
            palette.hover,
            Stroke::new(1.0, palette.weak.gamma_multiply(0.5)),
        ),
        // egui draws the control with the keyboard focus as active.
        (
            &mut widgets.active,
            palette.hover,
            Stroke::new(1.5, palette.accent),
        ),
        (&mut widgets.open, palette.hover, line),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.bg_stroke = outline;
        widget.fg_stroke = Stroke::new(1.5, palette.text);
        widget.corner_radius = CornerRadius::same(RADIUS);
        widget.expansion = 0.0;
    }
    widgets.inactive.bg_fill = palette.hover;
}

fn set_colours(visuals: &mut egui::Visuals, palette: &Palette) {
    set_control_colours(visuals, palette);
    visuals.selection.bg_fill = palette.selected;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = Stroke::new(1.0, palette.line);
    visuals.extreme_bg_color = palette.field;
    visuals.faint_bg_color = palette.backdrop;
    visuals.weak_text_color = Some(palette.weak);
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.error;
    visuals.hyperlink_color = palette.accent;
    visuals.window_corner_radius = CornerRadius::same(2 * RADIUS);
    visuals.menu_corner_radius = CornerRadius::same(6);
    let color = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 36 });
    visuals.popup_shadow = Shadow {
        offset: [0, 4],
        blur: 16,
        spread: 0,
        color,
    };
    visuals.window_shadow = visuals.popup_shadow;
    visuals.handle_shape = HandleShape::Rect { aspect_ratio: 0.55 };
    // A blinking caret would keep an idle window drawing.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG 2 defines it.
    fn contrast(one: Color32, other: Color32) -> f32 {
        let [one, other] = [one, other]
            .map(egui::Rgba::from)
            .map(|linear| 0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05);
        one.max(other) / one.min(other)
    }

    #[test]
    fn all_text_has_a_contrast_of_4_5_or_more() {
        for palette in [&DARK, &LIGHT] {
            for text in [
                palette.text,
                palette.weak,
                palette.accent,
                palette.good,
                palette.warning,
                palette.error,
            ] {
                for ground in [
                    palette.backdrop,
                    palette.panel,
                    palette.field,
                    palette.control,
                    palette.hover,
                    palette.selected,
                ] {
                    assert!(
                        contrast(text, ground) >= 4.5,
                        "{text:?} on {ground:?}: {}",
                        contrast(text, ground)
                    );
                }
            }
        }
        assert!(contrast(Color32::WHITE, ACCENT_FILL) >= 4.5);
    }
}
