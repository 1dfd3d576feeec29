//! Keys, laid out as on the keypad.

use eframe::egui::{Grid, Ui};

pub const KEYS_IN_A_ROW: usize = 5;

/// `key` draws each key, given its index and its code.
pub fn key_grid(
    ui: &mut Ui,
    name: &str,
    gap: f32,
    codes: &[u8],
    mut key: impl FnMut(&mut Ui, usize, u8),
) {
    let grid = Grid::new(name).spacing([gap; 2]).min_col_width(0.0);
    grid.show(ui, |ui| {
        for (place, &code) in codes.iter().enumerate() {
            key(ui, place, code);
            if (place + 1).is_multiple_of(KEYS_IN_A_ROW) {
                ui.end_row();
            }
        }
    });
}
