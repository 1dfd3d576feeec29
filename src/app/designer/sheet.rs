//! The rows of a screen as letters and named elements, each in its own cells.

use unicode_normalization::UnicodeNormalization;

use crate::emulator::Position;
use crate::layout::{Composer, Piece, Role, Rows, ScreenClock, append, pieces, tiles, unescaped};
use crate::protocol::Device;
use crate::script::is_same_name;

/// A rectangle of cells, which may extend beyond the display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub corner: Position,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn in_row(corner: Position, width: usize) -> Self {
        Self {
            corner,
            width,
            height: 1,
        }
    }

    /// The first column after the area.
    pub fn end(self) -> usize {
        self.corner.column + self.width
    }

    /// An area of width 0 still contains its first cell, so that the user can point at it.
    pub fn contains(self, cell: Position) -> bool {
        let Position { column, row } = self.corner;
        (column..column + self.width.max(1)).contains(&cell.column)
            && (row..row + self.height).contains(&cell.row)
    }
}

/// A `${name}` and its position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element {
    pub name: String,
    pub role: Role,
    pub area: Area,
}

impl Element {
    pub fn new(name: &str, corner: Position, composer: Composer) -> Self {
        let row = [written(name)];
        let scene = composer.scene(Rows::Named(&row), &mut ScreenClock::default());
        let (role, width, height) = match scene.placements.first() {
            Some(place) => (place.role, place.width, place.height),
            None => (Role::Unknown, 1, 1),
        };
        Self {
            name: name.to_owned(),
            role,
            area: Area {
                corner,
                width,
                height,
            },
        }
    }
}

pub fn written(name: &str) -> String {
    Piece::Name(name).to_string()
}

/// Elements may overlap on a sheet. When the rows are written, overlapping elements move right, so nothing is lost.
#[derive(Clone, Debug, Default)]
pub struct ScreenSheet {
    elements: Vec<Element>,
    /// Spaces are not stored.
    letters: Vec<(Area, char)>,
}

impl ScreenSheet {
    pub fn read(rows: &[String], composer: Composer) -> Self {
        let mut sheet = Self::default();
        for (row, text) in rows.iter().enumerate() {
            let mut cell = Position { column: 0, row };
            for piece in pieces(&text.nfc().collect::<String>()) {
                match piece {
                    Piece::Text(text) => {
                        for letter in text.chars() {
                            cell.column = sheet.add_letter(cell, letter, &composer.device);
                        }
                    }
                    Piece::Name(name) => {
                        let element = Element::new(name, cell, composer);
                        cell.column = element.area.end();
                        sheet.elements.push(element);
                    }
                }
            }
        }
        sheet
    }

    pub fn rows(&self) -> Vec<String> {
        let elements = self.elements.iter();
        let elements = elements.map(|element| (element.area, written(&element.name)));
        let letters = self.letters.iter();
        let letters = letters.map(|(area, letter)| (*area, letter.to_string()));
        let mut parts: Vec<_> = elements.chain(letters).collect();
        parts.sort_by_key(|(area, _)| (area.corner.row, area.corner.column, area.width > 0));

        let mut rows: Vec<String> = Vec::new();
        let mut end = 0;
        for (area, text) in parts {
            let Position { column, row } = area.corner;
            if row >= rows.len() {
                rows.resize(row + 1, String::new());
                end = 0;
            }
            rows[row] += &" ".repeat(column.saturating_sub(end));
            append(&mut rows[row], &text);
            end = end.max(column) + area.width;
        }
        rows
    }

    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    pub fn element_at(&self, cell: Position) -> Option<&Element> {
        self.elements
            .iter()
            .find(|element| element.area.contains(cell))
    }

    pub fn take_element(&mut self, cell: Position) -> Option<Element> {
        let mut elements = self.elements.iter();
        let place = elements.position(|element| element.area.contains(cell))?;
        Some(self.elements.remove(place))
    }

    pub fn remove_all(&mut self, name: &str) {
        self.elements
            .retain(|element| !is_same_name(&element.name, name));
    }

    /// Adds an element and returns its area. If it would start inside another element, it starts after that element.
    pub fn put(&mut self, mut element: Element) -> Area {
        let wanted = element.area.corner;
        if let Some(Element { area, .. }) = self.element_at(wanted)
            && area.corner.row == wanted.row
            && area.corner.column < wanted.column
        {
            element.area.corner.column = area.end();
        }
        let area = element.area;
        self.elements.insert(0, element);
        area
    }

    /// Updates the size of each element. Its first cell stays the same.
    pub fn measure_again(&mut self, composer: Composer) {
        for element in &mut self.elements {
            *element = Element::new(&element.name, element.area.corner, composer);
        }
    }

    /// Removes the letters in `area`, and returns them as text with the spaces between them.
    pub fn take_letters(&mut self, area: Area) -> String {
        let is_inside = |(letter, _): &mut (Area, char)| area.contains(letter.corner);
        let taken = Self {
            elements: Vec::new(),
            letters: self.letters.extract_if(.., is_inside).collect(),
        };
        unescaped(taken.rows().concat().trim()).unwrap_or_default()
    }

    /// Overwrites a letter, skipping fields and glyphs. Returns the column after the new letter.
    pub fn type_letter(&mut self, mut cell: Position, letter: char, device: &Device) -> usize {
        let is_in_the_way = |element: &&Element, cell: Position| {
            element.area.width > 0 && element.area.contains(cell)
        };
        while let Some(element) = self
            .elements
            .iter()
            .find(|element| is_in_the_way(element, cell))
        {
            cell.column = element.area.end();
        }
        self.erase_letter(cell);
        self.add_letter(cell, letter, device)
    }

    /// Returns the first column of the erased letter.
    pub fn erase_letter(&mut self, cell: Position) -> usize {
        let mut letters = self.letters.iter();
        match letters.position(|(area, _)| area.contains(cell)) {
            Some(place) => self.letters.remove(place).0.corner.column,
            None => cell.column,
        }
    }

    /// The first blank cells from `from`, as many as a new field takes. One is left as a gap before a word.
    pub fn blank_span(&self, from: Position, columns: usize) -> Area {
        const USUAL_WIDTH: usize = 5;
        let has_letter = |column| {
            self.letters
                .iter()
                .any(|(area, _)| area.contains(Position { column, ..from }))
        };
        let is_blank = |&column: &usize| {
            !has_letter(column) && self.element_at(Position { column, ..from }).is_none()
        };
        let column = (from.column..).find(is_blank).unwrap_or(from.column);
        let blanks = (column..columns).take_while(is_blank).count();
        let width = blanks.saturating_sub(has_letter(column + blanks).into());
        Area::in_row(Position { column, ..from }, width.clamp(1, USUAL_WIDTH))
    }

    /// The runs of words, in which words are one cell apart. A unit that touches a field is no part of one.
    pub fn phrases(&self) -> Vec<Area> {
        let mut letters = self.letters.clone();
        letters.sort_by_key(|(area, _)| (area.corner.row, area.corner.column));
        let is_after = |left: Area, right: Area, gap: usize| {
            left.corner.row == right.corner.row && left.end() + gap == right.corner.column
        };
        let joined =
            |left: Area, right: Area| Area::in_row(left.corner, right.end() - left.corner.column);
        let words = letters
            .chunk_by(|left, right| is_after(left.0, right.0, 0))
            .filter_map(|word| {
                let area = joined(word[0].0, word[word.len() - 1].0);
                let is_unit = self
                    .elements
                    .iter()
                    .any(|element| element.role == Role::Field && is_after(element.area, area, 0));
                (!is_unit && word.iter().any(|(_, letter)| letter.is_alphabetic())).then_some(area)
            });
        let is_one_phrase = |&left: &Area, &right: &Area| {
            is_after(left, right, 1)
                && self
                    .element_at(Position {
                        column: left.end(),
                        ..left.corner
                    })
                    .is_none()
        };
        Vec::from_iter(words)
            .chunk_by(is_one_phrase)
            .map(|words| joined(words[0], words[words.len() - 1]))
            .collect()
    }

    /// The phrase in this cell, or the one that has just been typed before it.
    pub fn phrase_at(&self, cell: Position) -> Option<Area> {
        let holds_it = |phrase: &Area| {
            Area {
                width: phrase.width + 1,
                ..*phrase
            }
            .contains(cell)
        };
        self.phrases().into_iter().find(holds_it)
    }

    /// How many blank cells lie between `from` and the next thing in its row. `None` if nothing follows.
    pub fn gap_from(&self, from: Position) -> Option<usize> {
        let areas = self
            .letters
            .iter()
            .map(|(area, _)| area)
            .chain(self.elements.iter().map(|element| &element.area));
        let in_row = areas.filter(|area| {
            area.contains(Position {
                row: from.row,
                ..area.corner
            })
        });
        in_row
            .filter_map(|area| area.corner.column.checked_sub(from.column))
            .min()
    }

    fn add_letter(&mut self, cell: Position, letter: char, device: &Device) -> usize {
        let area = Area::in_row(cell, tiles(&letter.to_string(), device).len());
        if letter != ' ' {
            self.letters.push((area, letter));
        }
        area.end()
    }

    /// The cells from `from` towards column `to`, up to the first field or glyph.
    pub fn free_span(&self, from: Position, to: usize) -> Area {
        let is_free = |column: &usize| {
            let column = *column;
            self.element_at(Position { column, ..from }).is_none()
        };
        let first = (to..from.column).rev().take_while(is_free).last();
        let last = (from.column + 1..=to).take_while(is_free).last();
        let column = first.unwrap_or(from.column);
        let width = last.unwrap_or(from.column) + 1 - column;
        Area::in_row(Position { column, ..from }, width)
    }
}
