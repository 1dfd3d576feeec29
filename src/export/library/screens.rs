//! Each screen as a C function, with a table of its fixed text.

use std::collections::BTreeSet;

use super::LibraryError;
use super::c_text::{lines, quoting};
use super::header::Function;
use super::trim::RuntimePart;
use super::writer::Writer;
use crate::layout::{Rows, Scene, ScreenClock, Tile, nfc};

impl Writer<'_> {
    /// Returns the function that shows a screen or a menu.
    pub fn shower(&mut self, screen: &str) -> Result<Function, LibraryError> {
        let name = self.screen(screen)?;
        let body = if self.parts.has(RuntimePart::Menus) {
            format!("    show(&{name});\n")
        } else {
            format!("    chosen_screen = {name};\n")
        };
        let function = Function::new(self.names.public("show", screen, "")?);
        Ok(self.define(function, &body))
    }

    /// Writes a screen or a menu, unless that has been done. Returns the name of its function, or in a script with
    /// menus, of its `screen_t`.
    pub fn screen(&mut self, name: &str) -> Result<String, LibraryError> {
        let key = format!("${{screen}}{}", nfc(name));
        if let Some(written) = self.written.get(&key) {
            return Ok(written.clone());
        }
        let (rows, design) = (self.input.rows_named(name), self.input.composer.design);
        let (body, items) = match rows {
            Rows::Menu(menu) => {
                let body = self.keeping_time(menu.names().map(|name| nfc(name).into_owned()))?
                    + "    put_menu();\n";
                (
                    body,
                    format!("{}, {}", self.items(name, menu.items)?, menu.items.len()),
                )
            }
            _ => {
                let scene = self.input.composer.scene(rows, &mut ScreenClock::default());
                let inside = scene
                    .placements
                    .iter()
                    .flat_map(|place| design.fields_inside(&place.name));
                (
                    self.keeping_time(inside.cloned())?
                        + &self.drawing(name, rows.texts(), &scene)?,
                    "NULL, 0".to_owned(),
                )
            }
        };
        if let Some(slot) = self.pictures.slot_by_number() {
            return Err(LibraryError::SlotByNumber {
                screen: name.to_owned(),
                slot,
            });
        }
        let mut written = self.names.private("layout", name);
        self.code += &format!("static void {written}(void) {{\n{body}}}\n\n");
        if self.parts.has(RuntimePart::Menus) {
            let draw = std::mem::replace(&mut written, self.names.private("screen", name));
            self.code +=
                &format!("static const screen_t {written} IN_FLASH = {{{draw}, {items}}};\n\n");
        }
        self.written.insert(key, written.clone());
        Ok(written)
    }

    /// Draws what moves in these fields before the screen is cleared, so that it keeps time while it is hidden.
    fn keeping_time(
        &mut self,
        names: impl Iterator<Item = String>,
    ) -> Result<String, LibraryError> {
        let (design, names) = (self.input.composer.design, Vec::from_iter(names));
        let moving: BTreeSet<_> = names
            .iter()
            .flat_map(|name| design.moving_fields_in(name))
            .collect();
        moving
            .into_iter()
            .map(|name| {
                Ok(format!(
                    "    {}(0); // It keeps time even while it is hidden.\n",
                    self.field(name)?
                ))
            })
            .collect()
    }

    fn drawing(
        &mut self,
        name: &str,
        rows: &[String],
        scene: &Scene,
    ) -> Result<String, LibraryError> {
        self.parts.add(RuntimePart::FixedText);
        let mut body = format!("    put_fixed({});\n", self.fixed_cells(name, rows, scene));
        for place in scene.placements.iter().filter(|place| place.is_filled_in()) {
            // Something with no width may stand just beyond the last cell.
            let cell = if place.width > 0 {
                format!("AT({}, {})", place.column, place.row)
            } else {
                "0".to_owned()
            };
            body += &format!("    {}({cell});\n", self.field(&place.name)?);
        }
        Ok(body)
    }

    fn fixed_cells(&mut self, name: &str, written: &[String], scene: &Scene) -> String {
        let width = self.input.composer.device.columns as usize;
        let mut rows = String::new();
        for (row, tiles) in scene.tiles.chunks(width).enumerate() {
            let place_at = |column| {
                scene
                    .placements
                    .iter()
                    .find(|place| place.contains(column, row))
            };
            let is_fixed = |&column: &usize| {
                tiles[column] != Tile::BLANK
                    && place_at(column).is_none_or(|place| !place.is_filled_in())
            };
            let fixed: Vec<usize> = (0..width).filter(is_fixed).collect();
            if let Some(written) = written.get(row).filter(|written| !written.is_empty()) {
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
        self.table("tile_t", "cells", name, rows)
    }
}
