//! Makes text and rows fit another display, losing as little as it can.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::layout::names;
use crate::layout::{
    Composer, Fault, Piece, Rows, Scene, ScreenClock, ScreenField, joined, pieces, tiles,
};
use crate::protocol::Device;
use crate::script::Program;

/// A bar or a text field is made no narrower than this.
const MIN_FIELD_WIDTH: u32 = 3;

/// What did not fit.
#[derive(Default)]
pub(super) struct Fitted {
    pub extra_rows: Vec<String>,
    /// The ends of rows, and what was too tall.
    pub cut: Vec<String>,
}

impl Program {
    /// For customer data and keys, where nothing can be drawn.
    pub(super) fn fit_data(&self, text: &mut String) {
        replace_unless(text, |character| {
            self.device.rom.encode_data(character).is_ok()
        });
    }

    pub(super) fn fit_text(&self, text: &mut String) {
        replace_unless(text, |character| {
            tiles(character, &self.device).iter().all(Result::is_ok)
        });
    }

    /// Replaces named glyphs with spaces, for a model that has no start-up glyphs.
    pub(super) fn blank_out_glyphs(&self, row: &mut String) {
        let blanked = |piece: Piece| match piece {
            Piece::Name(name) if let Some(glyph) = self.script.glyphs.get(name) => {
                " ".repeat(glyph.columns())
            }
            _ => piece.to_string(),
        };
        *row = joined(pieces(row).map(blanked));
        replace_unless(row, |character| self.device.rom.encode(character).is_ok());
    }

    fn scene_on(&self, device: Device, rows: &[String]) -> Scene {
        let composer = Composer {
            device,
            ..self.composer()
        };
        composer.scene(Rows::Step(rows), &mut ScreenClock::default())
    }

    /// By how many cells a row is too wide.
    fn excess(&self, row: &str) -> usize {
        let faults = self.scene_on(self.device, &[row.to_owned()]).faults;
        let excess = |fault| match fault {
            Fault::TooWide { cells, room, .. } => Some(cells - room),
            _ => None,
        };
        faults.into_iter().find_map(excess).unwrap_or(0)
    }

    /// First removes blank rows and spare spaces, and narrows bars and text fields. Then cuts from the end.
    pub(super) fn fit_rows(&mut self, rows: &mut Vec<String>) -> Fitted {
        self.lower_gauges(rows);
        let mut fitted = Fitted {
            extra_rows: self.take_extra_rows(rows),
            ..Fitted::default()
        };
        for row in rows.iter_mut() {
            self.fit_text(row);
            fitted.cut.push(self.shorten(row));
        }
        while let Some((row, piece)) = self.misplaced(rows) {
            fitted
                .cut
                .extend(pieces(&rows[row]).nth(piece).map(|piece| piece.to_string()));
            let others = pieces(&rows[row])
                .enumerate()
                .filter(|(place, _)| *place != piece);
            rows[row] = joined(others.map(|(_, piece)| piece));
        }
        fitted
    }

    /// An upright bar or a graph can be any height, so it ends at the last row and is not lost.
    fn lower_gauges(&mut self, rows: &[String]) {
        let script = Arc::make_mut(&mut self.script);
        for (row, room) in rows.iter().zip((1..=self.device.rows).rev()) {
            for name in names(row) {
                if let Some(
                    ScreenField::Graph { height, .. }
                    | ScreenField::Bar {
                        height: Some(height),
                        ..
                    },
                ) = script.fields.get_mut(name)
                    && *height > room
                {
                    *height = room;
                    self.design = Arc::new(script.design());
                }
            }
        }
    }

    fn take_extra_rows(&self, rows: &mut Vec<String>) -> Vec<String> {
        const MAX_ROWS: usize = 16;
        let height = self.device.rows as usize;
        while (height + 1..=MAX_ROWS).contains(&rows.len()) {
            let tall = Device {
                rows: rows.len() as u32,
                ..self.device
            };
            let placements = self.scene_on(tall, rows).placements;
            let is_spare = |&row: &usize| {
                rows[row].trim().is_empty()
                    && !placements
                        .iter()
                        .any(|place| place.contains(place.column, row))
            };
            let Some(spare) = (0..rows.len()).rev().find(is_spare) else {
                break;
            };
            rows.remove(spare);
        }
        let mut extra = rows.split_off(height.min(rows.len()));
        while extra.pop_if(|row| row.trim().is_empty()).is_some() {}
        extra
    }

    /// Returns what was cut off its end.
    fn shorten(&mut self, row: &mut String) -> String {
        if self.excess(row) == 0 {
            return String::new();
        }
        // Each removal measures the row again, so a very long one is cut down first.
        let mut units = units(row.trim_end());
        let mut cut = units.split_off(units.len().min(4 * self.device.columns as usize));
        while self.excess(&joined(&units)) > 0 {
            if let Some(space) = spare_space(&units) {
                units.remove(space);
            } else if !self.narrow_a_field(&joined(&units)) {
                cut.splice(..0, units.pop());
            }
        }
        *row = joined(&units);
        joined(&cut)
    }

    /// Cuts a label or a translation until it takes no more than `room` cells in any language. Returns what was cut.
    pub(super) fn cut_to(&self, text: &mut String, room: usize) -> String {
        let (mut renderer, mut units) = (self.composer().renderer(), units(text));
        let mut cut = units.split_off(units.len().min(4 * self.device.columns as usize));
        for language in 0..self.script.languages.len().max(1) {
            renderer.language = language;
            while renderer.variant_of_label(&joined(&units)).tiles.len() > room {
                cut.splice(..0, units.pop());
            }
        }
        if !cut.is_empty() {
            *text = joined(&units);
        }
        joined(&cut)
    }

    /// Takes a cell off the widest bar or text field of a row, if it has one.
    fn narrow_a_field(&mut self, row: &str) -> bool {
        let script = Arc::make_mut(&mut self.script);
        let in_row = script
            .fields
            .iter_mut()
            .filter(|(name, _)| pieces(row).any(|piece| piece == Piece::Name(name)));
        let widths = in_row.filter_map(|(_, field)| match field {
            ScreenField::Bar { width, .. }
            | ScreenField::Graph { width, .. }
            | ScreenField::Text { width, .. } => Some(width),
            _ => None,
        });
        match widths.max() {
            Some(width) if *width > MIN_FIELD_WIDTH => *width -= 1,
            _ => return false,
        }
        self.design = Arc::new(script.design());
        true
    }

    /// The row and the piece index of a tall block that no longer fits.
    fn misplaced(&self, rows: &[String]) -> Option<(usize, usize)> {
        let scene = self.scene_on(self.device, rows);
        let name = scene.faults.iter().find_map(|fault| match fault {
            Fault::TooTall { name, .. } | Fault::Overlap { name, .. } => Some(name),
            _ => None,
        })?;
        let place = scene.placements.iter().rfind(|place| place.name == *name)?;
        Some((place.row, place.piece))
    }
}

/// A character that can't be shown loses its accent, or else becomes `?`. Names stay as they are.
fn replace_unless(text: &mut String, can_show: impl Fn(&str) -> bool) {
    let is_good = |unit: &String| unit.starts_with("${") || can_show(unit);
    let units = units(text);
    if units.iter().all(is_good) {
        return;
    }
    let plain = |unit: String| {
        let bare = unit.nfd().take(1).collect();
        [unit, bare]
            .into_iter()
            .find(is_good)
            .unwrap_or("?".to_owned())
    };
    *text = joined(units.into_iter().map(plain));
}

/// Each character, and each `${name}` whole.
pub(super) fn units(text: &str) -> Vec<String> {
    let of_piece = |piece: Piece| match piece {
        Piece::Text(text) => text.nfc().map(String::from).collect(),
        Piece::Name(_) => vec![piece.to_string()],
    };
    pieces(text).flat_map(of_piece).collect()
}

/// A space in the widest gap. A single space between two words is never chosen.
fn spare_space(units: &[String]) -> Option<usize> {
    let mut start = 0;
    let mut widest = None;
    for run in units.chunk_by(|left, right| left == right) {
        let spare = run.len() - usize::from(start > 0);
        if run[0] == " " && spare > widest.map_or(0, |(_, most)| most) {
            widest = Some((start, spare));
        }
        start += run.len();
    }
    widest.map(|(start, _)| start)
}
