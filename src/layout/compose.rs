//! Puts the pieces of rows side by side, and finds what doesn't fit.

use super::block::Block;
use super::fault::{MAX_PRINTED_BYTES, MAX_WIDTH};
use super::printed::PrintedText;
use super::render::Renderer;
use super::{
    DECIMAL_POINT, Design, Fault, Language, MenuRows, Named, Piece, ScreenClock, Tile, Values,
    filled_length, names, nfc, pieces,
};
use crate::protocol::{CONTROL_CODES, Device, Glyph};

/// Renders rows with the current values.
#[derive(Clone, Copy)]
pub struct Composer<'a> {
    pub design: &'a Design,
    pub values: &'a Values,
    pub device: Device,
}

/// Rows, by where they appear in the script.
#[derive(Clone, Copy, Debug)]
pub enum Rows<'a> {
    /// Under `screens`. A control character in a value shows as `?`.
    Named(&'a [String]),
    /// In a `Screen` step. A value may print a slot by number.
    Step(&'a [String]),
    /// In `StartupScreen`: like `Step`, but with no fields.
    Startup(&'a [String]),
    Menu(MenuRows<'a>),
}

impl<'a> Rows<'a> {
    /// The rows as they are written. A menu has none.
    pub fn texts(self) -> &'a [String] {
        match self {
            Self::Named(rows) | Self::Step(rows) | Self::Startup(rows) => rows,
            Self::Menu(_) => &[],
        }
    }

    /// Each name that stands directly in the rows, or in the items.
    pub fn names(self) -> impl Iterator<Item = &'a str> {
        let menu = if let Self::Menu(menu) = self {
            Some(menu)
        } else {
            None
        };
        self.texts()
            .iter()
            .flat_map(|row| names(row))
            .chain(menu.into_iter().flat_map(MenuRows::names))
    }

    /// Whether a code is forbidden because it would move the cursor. A named screen also forbids a tab
    /// and similar codes, which show a slot on some controllers and nothing on others.
    fn forbids(self, code: u8) -> bool {
        CONTROL_CODES.contains(&code)
            || (matches!(self, Self::Named(_)) && (0x08..0x10).contains(&code))
    }
}

/// What the whole display is to show at one moment.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// One for each cell of the display, row by row.
    pub tiles: Vec<Tile>,
    /// In reading order.
    pub placements: Vec<Placement>,
    /// The time on the screen's clock at which something next moves. It is later than `now`.
    pub next_change: Option<u64>,
    /// How far each moving field is into its cycle. When the phases repeat, the motion repeats.
    pub phases: Vec<u64>,
    pub faults: Vec<Fault>,
}

/// Where a `${name}` is placed. Counts from 0, and may reach beyond the display.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub name: String,
    pub role: Role,
    pub column: usize,
    pub row: usize,
    pub width: usize,
    pub height: usize,
    /// Its index among the `pieces` of its row.
    pub piece: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Field,
    Text,
    Glyph,
    Variable,
    Unknown,
}

impl<'a> Composer<'a> {
    pub fn renderer(&self) -> Renderer<'a> {
        Renderer::new(self.design, self.values, self.device)
    }

    /// Records each new scrolling text in the clock, so that it scrolls from its beginning.
    pub fn scene(&self, rows: Rows, clock: &mut ScreenClock) -> Scene {
        if let Rows::Menu(menu) = rows {
            return self.menu_scene(menu, clock);
        }
        let (width, height) = (self.device.columns as usize, self.device.rows as usize);
        let mut sheet = Sheet {
            renderer: self.renderer(),
            canvas: Block::filled(width, height, Tile::BLANK),
            placements: Vec::new(),
            tall: Vec::new(),
        };
        if rows.texts().len() > height {
            sheet.renderer.faults.add(Fault::TooManyRows {
                rows: rows.texts().len(),
                room: height,
                model: &self.device.model.name,
            });
        }
        for row in 0..rows.texts().len().min(height) {
            sheet.add_row(rows, row, clock);
        }
        sheet.finish()
    }

    /// Text to print at the cursor. It has no fields, and its control characters keep their effect.
    pub fn printed(&self, text: &str) -> PrintedText {
        let mut renderer = self.renderer();
        let mut printed = PrintedText::default();
        if filled_length(text, self.values) > MAX_PRINTED_BYTES {
            printed.faults.push(Fault::TextTooLong);
            return printed;
        }
        for piece in pieces(text) {
            match piece {
                Piece::Text(text) => {
                    renderer.check_closed(text);
                    renderer.each_tile(text, |tile| printed.push(tile, ""));
                }
                Piece::Name(name) => self.print_name(name, &mut renderer, &mut printed),
            }
        }
        printed.faults = renderer.faults.0;
        printed
    }

    fn print_name(&self, name: &str, renderer: &mut Renderer, printed: &mut PrintedText) {
        // A value may be megabytes long, so it is never held as tiles.
        if let Some(Named::Variable(value)) = self.design.find_outside_screens(name, self.values) {
            renderer.each_tile(value, |tile| printed.push(tile, ""));
            return;
        }
        if let Some(Named::Text) = self.design.find_outside_screens(name, self.values) {
            let block = renderer.text_without_fields(&nfc(name));
            block
                .tiles
                .into_iter()
                .for_each(|tile| printed.push(tile, ""));
            return;
        }
        let (block, role) = render(
            renderer,
            Piece::Name(name),
            Rows::Startup(&[]),
            &mut ScreenClock::default(),
        );
        let cells = block.tiles.len();
        if role == Role::Glyph && cells > 1 {
            let name = name.to_owned();
            renderer.faults.add(Fault::GlyphInText { name, cells });
            printed.push(Tile::UNKNOWN, "");
            return;
        }
        for tile in block.tiles {
            printed.push(tile, &nfc(name));
        }
    }

    /// The faults of a field and of its current value, wherever the field is placed.
    pub fn check_field(&self, name: &str) -> Vec<Fault> {
        let (mut renderer, name) = (self.renderer(), nfc(name));
        if let Some(field) = self.design.fields.get(name.as_ref()) {
            renderer.field(&name, field, &mut ScreenClock::default());
            renderer.cases(&name, Glyph::SLOTS);
        }
        renderer.faults.0
    }

    /// The faults of a text in the present language, wherever the text is placed.
    pub fn check_text(&self, name: &str) -> Vec<Fault> {
        self.measure_text(name, self.design.translations.chosen(self.values))
            .1
    }

    /// How many cells a text takes in one language, and its faults there.
    pub fn measure_text(&self, name: &str, language: usize) -> (usize, Vec<Fault>) {
        let (mut renderer, name) = (self.renderer(), nfc(name));
        if self.design.translations.get(&name).is_none() {
            return (0, Vec::new());
        }
        renderer.language = language;
        if name == DECIMAL_POINT {
            renderer.decimal_point();
        }
        let text = renderer.translation(&name);
        let parts = renderer.parts(text, &mut ScreenClock::default());
        (
            parts.iter().map(|part| part.block.width).sum(),
            renderer.faults.0,
        )
    }

    /// The language in which a text or a field is widest, if its width depends on the language.
    pub fn widest_language(&self, name: &str) -> Option<&'a Language> {
        let (mut renderer, languages) = (self.renderer(), self.design.translations.languages());
        self.design
            .find(name, self.values)
            .filter(|named| matches!(named, Named::Field(_) | Named::Text))?;
        let width_in = |language| {
            renderer.language = language;
            renderer.size_in_language(name).0
        };
        let widths: Vec<_> = (0..languages.len()).map(width_in).collect();
        let widest = widths
            .iter()
            .max()
            .filter(|&most| Some(most) != widths.iter().min())?;
        languages.get(widths.iter().position(|width| width == widest)?)
    }

    /// What is wrong with the characters of a value.
    pub fn check_value(&self, variable: &str, value: &str) -> Vec<Fault> {
        let mut renderer = self.renderer();
        renderer.value(variable, value);
        renderer.faults.0
    }
}

impl Placement {
    pub(super) fn new(
        name: &str,
        role: Role,
        block: &Block,
        corner: (usize, usize),
        piece: usize,
    ) -> Self {
        Self {
            name: nfc(name).into_owned(),
            role,
            column: corner.0,
            row: corner.1,
            width: block.width,
            height: block.height,
            piece,
        }
    }

    /// Whether it is a field or a text, whose cells change with the values.
    pub fn is_filled_in(&self) -> bool {
        matches!(self.role, Role::Field | Role::Text)
    }

    pub fn contains(&self, column: usize, row: usize) -> bool {
        (self.column..self.column + self.width).contains(&column)
            && (self.row..self.row + self.height).contains(&row)
    }
}

/// The role means something only for a name.
fn render(
    renderer: &mut Renderer,
    piece: Piece,
    rows: Rows,
    clock: &mut ScreenClock,
) -> (Block, Role) {
    let name = match piece {
        Piece::Text(text) => {
            renderer.check_closed(text);
            return (Block::row(renderer.literal(text)), Role::Unknown);
        }
        Piece::Name(name) => name,
    };
    let named = match rows {
        Rows::Startup(_) => renderer.design.find_outside_screens(name, renderer.values),
        _ => renderer.design.find(name, renderer.values),
    };
    let key = nfc(name);
    for inner in renderer.design.fields_inside(&key) {
        renderer.keep_time_of(inner, clock);
    }
    match (named, rows) {
        (Some(Named::Field(field)), _) => (renderer.field(&key, field, clock), Role::Field),
        (Some(Named::Text), _) => (renderer.text(&key, clock), Role::Text),
        (Some(Named::Glyph(glyph)), _) => (renderer.glyph(glyph), Role::Glyph),
        (Some(Named::Variable(value)), Rows::Named(_)) => {
            (Block::row(renderer.value(name, value)), Role::Variable)
        }
        (Some(Named::Variable(value)), _) => (Block::row(renderer.literal(value)), Role::Variable),
        (None, _) => (renderer.unknown(name), Role::Unknown),
    }
}

/// A scene that is being built.
struct Sheet<'a> {
    renderer: Renderer<'a>,
    canvas: Block,
    placements: Vec<Placement>,
    /// The blocks that are more than one row high, with their indices in `placements`. They are pasted
    /// last, over the rows below.
    tall: Vec<(usize, Block)>,
}

impl Sheet<'_> {
    fn add_row(&mut self, rows: Rows, row: usize, clock: &mut ScreenClock) {
        let mut column = 0;
        for (index, piece) in pieces(&rows.texts()[row]).enumerate() {
            if column.max(index) > MAX_WIDTH {
                column = column.max(index);
                break;
            }
            let (mut block, role) = render(&mut self.renderer, piece, rows, clock);
            for tile in &mut block.tiles {
                if rows.forbids(tile.fallback()) {
                    *tile = Tile::UNKNOWN;
                    let fault = Fault::ControlCharacter { row: row + 1 };
                    self.renderer.faults.add(fault);
                }
            }
            if block.height == 1 {
                self.canvas.paste(&block, column, row);
            }
            let corner = (column, row);
            column += block.width;
            if let Piece::Name(name) = piece {
                self.placements
                    .push(Placement::new(name, role, &block, corner, index));
                if block.height > 1 && corner.0 < self.canvas.width {
                    self.tall.push((self.placements.len() - 1, block));
                }
            }
        }
        self.check_cover(row);
        if column > self.canvas.width {
            self.renderer.faults.add(Fault::TooWide {
                row: row + 1,
                cells: column,
                room: self.canvas.width,
                model: &self.renderer.device.model.name,
            });
        }
    }

    /// Reports the content of this row that a tall block from a row above would cover.
    fn check_cover(&mut self, row: usize) {
        for (index, _) in &self.tall {
            let above = &self.placements[*index];
            if above.row == row || !above.contains(above.column, row) {
                continue;
            }
            let is_taken = |&column: &usize| {
                let shown = self.canvas.tiles[row * self.canvas.width + column];
                let is_placed_here = |other: &Placement| {
                    other.row == row && other.role != Role::Variable && other.contains(column, row)
                };
                shown != Tile::BLANK || self.placements.iter().any(is_placed_here)
            };
            let end = self.canvas.width.min(above.column + above.width);
            let taken: Vec<usize> = (above.column..end).filter(is_taken).collect();
            if let Some(first) = taken.first() {
                self.renderer.faults.add(Fault::Overlap {
                    name: above.name.clone(),
                    row: row + 1,
                    column: first + 1,
                    cells: taken.len(),
                });
            }
        }
    }

    fn finish(mut self) -> Scene {
        for (index, block) in &self.tall {
            let placement = &self.placements[*index];
            self.canvas.paste(block, placement.column, placement.row);
            let bottom = placement.row + placement.height;
            if bottom > self.canvas.height {
                self.renderer.faults.add(Fault::TooTall {
                    name: placement.name.clone(),
                    row: placement.row + 1,
                    height: placement.height,
                    over: bottom - self.canvas.height,
                    model: &self.renderer.device.model.name,
                });
            }
        }
        Scene {
            tiles: self.canvas.tiles,
            placements: self.placements,
            next_change: self.renderer.next_change,
            phases: self.renderer.phases,
            faults: self.renderer.faults.0,
        }
    }
}
