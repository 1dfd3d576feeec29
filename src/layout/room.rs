//! How many cells a translator has for each text.

use std::collections::{BTreeMap, HashMap};

use super::render::Renderer;
use super::{
    Composer, DECIMAL_POINT, Named, Piece, Placement, Rows, Scene, ScreenClock, ScreenField, Tile,
    nfc, pieces,
};

impl Composer<'_> {
    /// For each text that these screens or the menus use, the least number of cells that it may take. It assumes that nothing
    /// else in its row grows.
    pub fn rooms<'r>(
        &self,
        screens: impl IntoIterator<Item = &'r [String]>,
    ) -> BTreeMap<String, usize> {
        let mut finder = RoomFinder {
            renderer: self.renderer(),
            rooms: BTreeMap::new(),
            beside: HashMap::new(),
        };
        finder.offer(DECIMAL_POINT, 1);
        for rows in screens {
            let scene = self.scene(Rows::Named(rows), &mut ScreenClock::default());
            for place in &scene.placements {
                let (end, limit) = self.extent_of_row(&scene, rows, place);
                finder.offer(&place.name, (place.width + limit).saturating_sub(end));
            }
        }
        for item in self.design.menus.items() {
            let room = finder.renderer.room_for_label(item);
            let mut label_cells = 0;
            for language in 0..self.design.translations.languages().len() {
                finder.renderer.language = language;
                label_cells = finder.width_of(item.label()).max(label_cells);
            }
            for (name, beside) in finder.cells_beside(|_| vec![item.label()]) {
                finder.offer(&name, (room.max(0) as usize).saturating_sub(beside));
            }
            if let Some(field) = item.field() {
                finder.offer(
                    &nfc(field),
                    (self.device.columns as usize).saturating_sub(label_cells + 2),
                );
            }
        }
        finder
            .rooms
            .retain(|name, _| self.design.find(name, self.values) == Some(Named::Text));
        finder.rooms
    }

    /// Where the row of `place` ends, and where it may end: at the edge, or at something tall from a row above.
    fn extent_of_row(&self, scene: &Scene, rows: &[String], place: &Placement) -> (usize, usize) {
        let (columns, row) = (self.device.columns as usize, place.row);
        let above = scene
            .placements
            .iter()
            .filter(|other| other.row < row && other.contains(other.column, row));
        let Some(limit) = above
            .map(|other| other.column)
            .filter(|&column| column > place.column)
            .min()
        else {
            let text = |piece| {
                if let Piece::Text(text) = piece {
                    self.renderer().literal(text).len()
                } else {
                    0
                }
            };
            let placed = scene
                .placements
                .iter()
                .filter(|other| other.row == row)
                .map(|other| other.width);
            return (pieces(&rows[row]).map(text).chain(placed).sum(), columns);
        };
        let is_taken = |&column: &usize| {
            scene.tiles[row * columns + column] != Tile::BLANK
                || scene
                    .placements
                    .iter()
                    .any(|other| other.contains(column, row))
        };
        let end = (0..limit.min(columns))
            .rfind(is_taken)
            .map_or(0, |last| last + 1);
        (end.max(place.column + place.width), limit)
    }
}

struct RoomFinder<'a> {
    renderer: Renderer<'a>,
    rooms: BTreeMap<String, usize>,
    /// For a text or a field: each name inside it, with the most cells that ever stand beside that.
    beside: HashMap<String, BTreeMap<String, usize>>,
}

impl<'a> RoomFinder<'a> {
    /// Notes that `name` has this room in one place, and passes what is left on to what it holds.
    fn offer(&mut self, name: &str, mut room: usize) {
        let design = self.renderer.design;
        let mut shown = None;
        match design.find(name, self.renderer.values) {
            _ if design.broken.contains_key(name) => return,
            Some(Named::Field(
                ScreenField::Frames { width, .. } | ScreenField::Choice { width, .. },
            )) => {
                room = width.map_or(room, |width| width as usize);
            }
            Some(Named::Field(field)) => {
                shown = design.text_shown_by(name, field).zip(field.kept_length())
            }
            Some(Named::Text) => {}
            _ => return,
        }
        if self.rooms.get(name).is_some_and(|&known| known <= room) {
            return;
        }
        self.rooms.insert(name.to_owned(), room);
        shown
            .into_iter()
            .for_each(|(text, kept)| self.offer(text, kept));
        if !self.beside.contains_key(name) {
            let beside = self.cells_beside(|renderer| renderer.alternatives(name));
            self.beside.insert(name.to_owned(), beside);
        }
        for (inner, beside) in self.beside[name].clone() {
            self.offer(&inner, room.saturating_sub(beside));
        }
    }

    /// `texts` gives them in the renderer's language.
    fn cells_beside<'t>(
        &mut self,
        texts: impl Fn(&mut Renderer<'a>) -> Vec<&'t str>,
    ) -> BTreeMap<String, usize> {
        let mut most = BTreeMap::new();
        for language in 0..self.renderer.design.translations.languages().len() {
            self.renderer.language = language;
            for text in texts(&mut self.renderer) {
                let whole = self.width_of(text);
                for piece in pieces(text) {
                    if let Piece::Name(inner) = piece {
                        let beside = whole.saturating_sub(self.width_of(&piece.to_string()));
                        let known = most.entry(nfc(inner).into_owned()).or_default();
                        *known = beside.max(*known);
                    }
                }
            }
        }
        most
    }

    fn width_of(&mut self, text: &str) -> usize {
        let parts = self.renderer.parts(text, &mut ScreenClock::default());
        parts.iter().map(|part| part.block.width).sum()
    }
}
