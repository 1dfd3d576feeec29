//! A field for each row of the display.

use eframe::egui::{FontId, Id, Response, Stroke, Ui, vec2};
use lucide_icons::Icon;

use super::text::{DISPLAY_TEXT_SIZE, FIELD_MARGIN};
use super::{display_field, entered, icon_button, insert_at_caret};
use crate::protocol::Device;
use crate::ui::theme::{Palette, ROW, space};

/// A monospace character's width, as a share of the font's size.
const ADVANCE: f32 = 0.6;
const FIELD_PADDING: f32 = 2.0 * FIELD_MARGIN as f32 + 2.0;
/// A file may hold more rows than the display has. They are shown, so that they can be emptied.
pub(super) const MAX_ROWS: usize = 16;

#[derive(Default)]
pub struct RowEditor {
    pub rows: Vec<String>,
    /// The row that last had the caret.
    row: usize,
    ids: Vec<Id>,
    /// In characters.
    max_length: usize,
}

#[derive(Default)]
pub struct RowEditorResponse {
    pub changed: bool,
    pub entered: bool,
    pub has_focus: bool,
}

impl RowEditor {
    /// Each row takes as many characters as the display has columns.
    pub fn show(&mut self, ui: &mut Ui, name: &str, device: &Device) -> RowEditorResponse {
        self.rows.resize(device.rows as usize, String::new());
        self.max_length = device.columns as usize;
        self.fields(ui, name, device.columns as usize, device.columns as usize)
    }

    /// For a step's rows, in which a variable's name may be longer than its value.
    pub fn show_unlimited(
        &mut self,
        ui: &mut Ui,
        name: &str,
        device: &Device,
    ) -> RowEditorResponse {
        self.rows
            .resize(self.rows.len().max(device.rows as usize), String::new());
        self.max_length = usize::MAX;
        self.fields(
            ui,
            name,
            device.columns as usize,
            (device.columns as usize).max(30),
        )
    }

    fn fields(
        &mut self,
        ui: &mut Ui,
        name: &str,
        columns: usize,
        width_in_cells: usize,
    ) -> RowEditorResponse {
        let room = ui.available_width() - FIELD_PADDING - 3.0 * ROW - space::S;
        let size = (room / width_in_cells as f32 / ADVANCE).min(DISPLAY_TEXT_SIZE);
        let font = FontId::monospace((2.0 * size).floor().max(16.0) / 2.0);
        let cell = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0'));
        self.ids = (0..self.rows.len().min(MAX_ROWS))
            .map(|row| Id::unique((name, row)))
            .collect();
        let mut result = RowEditorResponse::default();
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
            for (row, (text, &id)) in self.rows.iter_mut().zip(&self.ids).enumerate() {
                ui.horizontal(|ui| {
                    let width = cell * width_in_cells as f32 + FIELD_PADDING;
                    let response = display_field(ui, text, width, |field| {
                        field.id(id).font(font.clone()).char_limit(self.max_length)
                    });
                    let response = response.accessible_name(format!("{name} row {}", row + 1));
                    underline_cells(ui, &response, cell, columns);
                    result.changed |= response.changed();
                    if response.has_focus() {
                        result.has_focus = true;
                        self.row = row;
                    }
                    if entered(&response) {
                        result.entered = true;
                        self.row = (row + 1) % self.ids.len();
                    }
                    ui.add_space(space::XS);
                    result.changed |= align(ui, row + 1, text, columns);
                });
            }
        });
        // Move the focus after the loop, or the next row would see the same Enter.
        if result.entered {
            ui.memory_mut(|memory| memory.request_focus(self.ids[self.row]));
            result.has_focus = true;
        }
        result
    }

    /// Puts a character at the caret, if its row has room.
    pub fn insert(&mut self, ui: &Ui, character: char) {
        if let (Some(text), Some(&id)) = (self.rows.get_mut(self.row), self.ids.get(self.row))
            && text.chars().count() < self.max_length
        {
            insert_at_caret(ui, id, text, character);
        }
    }
}

fn underline_cells(ui: &Ui, field: &Response, cell: f32, columns: usize) {
    let line = Stroke::new(1.0, Palette::of(ui).hover);
    for column in 0..columns {
        let left = field.rect.left() + f32::from(FIELD_MARGIN) + cell * column as f32;
        ui.painter().hline(
            left + 1.0..=left + cell - 1.0,
            field.rect.bottom() - 3.0,
            line,
        );
    }
}

fn align(ui: &mut Ui, row: usize, text: &mut String, columns: usize) -> bool {
    let mut is_aligned = false;
    ui.spacing_mut().button_padding.x = space::XS;
    for (mark, side, halves) in [
        (Icon::TextAlignStart, "left", 0),
        (Icon::TextAlignCenter, "centre", 1),
        (Icon::TextAlignEnd, "right", 2),
    ] {
        if icon_button(ui, mark, &format!("Align row {row} {side}")).clicked() {
            let words = text.trim_matches(' ');
            let spare = columns.saturating_sub(words.chars().count());
            *text = " ".repeat(spare * halves / 2) + words;
            is_aligned = true;
        }
    }
    is_aligned
}
