//! Each screen as a C function, with a table of its fixed text.

use std::collections::BTreeSet;

use super::LibraryError;
use super::c_text::{lines, quoting};
use super::header::Function;
use super::input::LaidOut;
use super::writer::Writer;
use crate::layout::Tile;

impl Writer<'_> {
    /// Returns the function that shows the screen.
    pub fn screen(&mut self, screen: &LaidOut) -> Result<Function, LibraryError> {
        let design = self.input.composer.design;
        let shown = || {
            screen
                .scene
                .placements
                .iter()
                .filter(|place| place.is_filled_in())
        };
        let inside: BTreeSet<_> = shown()
            .flat_map(|place| design.fields_inside(&place.name))
            .collect();
        let hidden = inside
            .into_iter()
            .filter(|name| self.input.field(name).is_some_and(|field| field.moves()));
        let mut body = String::new();
        for name in Vec::from_iter(hidden) {
            body += &format!(
                "    {}(0); // It keeps time even while it is hidden.\n",
                self.field(name)?
            );
        }
        body += &format!("    put_fixed({});\n", self.fixed_cells(screen));
        for place in shown() {
            // Something with no width may stand just beyond the last cell.
            let cell = if place.width > 0 {
                format!("AT({}, {})", place.column, place.row)
            } else {
                "0".to_owned()
            };
            body += &format!("    {}({cell});\n", self.field(&place.name)?);
        }
        if let Some(slot) = self.pictures.slot_by_number() {
            return Err(LibraryError::SlotByNumber {
                screen: screen.name.to_owned(),
                slot,
            });
        }
        let name = self.names.private("screen", screen.name);
        self.code += &format!("static void {name}(void) {{\n{body}}}\n\n");
        let function = Function::new(self.names.public("show", screen.name, "")?);
        Ok(self.define(function, &format!("    chosen_screen = {name};\n")))
    }

    fn fixed_cells(&mut self, screen: &LaidOut) -> String {
        let width = self.input.composer.device.columns as usize;
        let mut rows = String::new();
        for (row, tiles) in screen.scene.tiles.chunks(width).enumerate() {
            let place_at = |column| {
                screen
                    .scene
                    .placements
                    .iter()
                    .find(|place| place.contains(column, row))
            };
            let is_fixed = |&column: &usize| {
                tiles[column] != Tile::BLANK
                    && place_at(column).is_none_or(|place| !place.is_filled_in())
            };
            let fixed: Vec<usize> = (0..width).filter(is_fixed).collect();
            if let Some(written) = screen.rows.get(row).filter(|written| !written.is_empty()) {
                rows += &format!("    {}", quoting("", written));
            }
            // A gap of two cells costs no more than starting another run.
            for run in fixed.chunk_by(|left, right| right - left <= 3) {
                let columns = run[0]..run[run.len() - 1] + 1;
                let mut items = vec![
                    format!("AT({}, {row})", columns.start),
                    columns.len().to_string(),
                ];
                for column in columns {
                    let tile = if is_fixed(&column) {
                        tiles[column]
                    } else {
                        Tile::BLANK
                    };
                    items.extend(
                        self.tile_codes(&[tile], place_at(column).map_or("", |place| &place.name)),
                    );
                }
                rows += &lines(items);
            }
        }
        rows += "    0, 0,\n";
        self.table("tile_t", "cells", screen.name, rows)
    }
}
