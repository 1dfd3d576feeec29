//! What the steps of a firmware test wait for, and the step that expects a screen. Cells are compared by their dots.

use std::time::Duration;

use crate::emulator::{Emulator, Position};
use crate::layout::{
    Clearing, Drawing, Fault, OwnSlots, Painter, Piece, Scene, Tile, append, letters_in_slots,
};
use crate::protocol::{Device, Glyph};
use crate::script::model::DEFAULT_TIMEOUT_MS;
use crate::script::{Script, StepKind};

#[derive(Clone, Debug, PartialEq)]
pub enum TestOp {
    Expect {
        wanted: Expectation,
        limit: Duration,
    },
    PressKey(char),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    /// Anywhere in a row.
    Text {
        text: String,
        tiles: Vec<Tile>,
    },
    /// A tile for each cell.
    Screen(Vec<Tile>),
    Output {
        number: u32,
        on: bool,
    },
    Backlight {
        on: bool,
    },
}

/// One row of the wanted and of the real screen, as text.
pub struct ComparedRow {
    pub wanted: String,
    pub real: String,
    pub differs: bool,
}

impl Expectation {
    /// The scene as a display can show it: a letter for which no slot is left has lost its accent.
    pub(super) fn of_scene(scene: &Scene, device: Device) -> (Self, Vec<Fault>) {
        let mut painter = Painter::new(Emulator::new(device), OwnSlots::default());
        let painted = painter.show(scene, Clearing::IfShorter);
        let cells = painter.display().screen.cells().iter();
        let as_shown = cells
            .zip(&scene.tiles)
            .map(|(cell, &tile)| match usize::from(cell.code) {
                ..Glyph::SLOTS => tile,
                _ => Tile::Code(cell.code),
            });
        (Self::Screen(as_shown.collect()), painted.faults)
    }

    /// Unless `startup_counts`, cells that still show the start-up screen match nothing.
    pub fn is_met_by(&self, display: &Emulator, startup_counts: bool) -> bool {
        let matches = |(position, &tile): (Position, &Tile)| {
            shows(display, position, tile) && (startup_counts || !is_startup(display, position))
        };
        match self {
            Self::Text { tiles, .. } => display.screen.positions().any(|start| {
                let positions = (start.column..).map(|column| Position { column, ..start });
                positions.zip(tiles).all(matches)
            }),
            Self::Screen(tiles) => {
                tiles.len() == display.device().cells()
                    && display.screen.positions().zip(tiles).all(matches)
            }
            Self::Output { number, on } => {
                let output = display.settings.outputs.get(*number as usize - 1);
                output.is_some_and(|output| output.value == *on)
            }
            Self::Backlight { on } => display.settings.backlight.value.is_some() == *on,
        }
    }

    /// `None` for an expectation that is not about the screen. An expected text is shown in the first row.
    pub fn compare(&self, display: &Emulator) -> Option<Vec<ComparedRow>> {
        let (Self::Text { tiles, .. } | Self::Screen(tiles)) = self else {
            return None;
        };
        let device = display.device();
        let compare_row = |row: usize| {
            let positions = (0..device.columns as usize).map(|column| Position { column, row });
            let tile_at = |position| {
                *display
                    .screen
                    .index(position)
                    .and_then(|index| tiles.get(index))
                    .unwrap_or(&Tile::BLANK)
            };
            let is_wrong = |position| !shows(display, position, tile_at(position));
            ComparedRow {
                wanted: positions
                    .clone()
                    .map(|position| character(tile_at(position), device))
                    .collect(),
                real: positions
                    .clone()
                    .map(|position| real_character(display, position, tiles))
                    .collect(),
                differs: matches!(self, Self::Screen(_)) && positions.clone().any(is_wrong),
            }
        };
        Some((0..device.rows as usize).map(compare_row).collect())
    }
}

impl std::fmt::Display for Expectation {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Text { text, .. } => write!(formatter, "the text \"{text}\""),
            Self::Screen(_) => formatter.write_str("the wanted screen"),
            Self::Backlight { on } => write!(
                formatter,
                "the backlight {}",
                if *on { "on" } else { "off" }
            ),
            Self::Output { number, on: true } => write!(formatter, "output {number} on"),
            Self::Output { number, on: false } => write!(formatter, "output {number} off"),
        }
    }
}

/// Whether the cell shows something that no byte drew.
fn is_startup(display: &Emulator, position: Position) -> bool {
    let screen = &display.screen;
    let index = screen.index(position);
    index.is_some_and(|index| {
        screen.origins()[index].is_none() && screen.cells()[index].code != b' '
    })
}

fn shows(display: &Emulator, position: Position, tile: Tile) -> bool {
    let wanted = match tile {
        Tile::Code(code) => display.glyph(code),
        Tile::Picture(dots) | Tile::Letter { dots, .. } => Some(display.as_shown(dots)),
    };
    wanted.is_some() && display.cell_dots(position) == wanted
}

fn character(tile: Tile, device: &Device) -> char {
    match tile {
        Tile::Code(code) => device.rom.character(code),
        Tile::Letter { letter, .. } => letter,
        Tile::Picture(_) => '▒',
    }
}

/// A slot that holds one of the expected letters or pictures is written the same way as that tile.
fn real_character(display: &Emulator, position: Position, wanted: &[Tile]) -> char {
    let code = display.screen.cell(position).map_or(b' ', |cell| cell.code);
    let mut drawn = wanted.iter().copied().filter(|tile| tile.claim().is_some());
    let tile = drawn.find(|&tile| shows(display, position, tile));
    character(tile.unwrap_or(Tile::Code(code)), display.device())
}

impl Script {
    /// A script of one `ExpectScreen`, with a named glyph for each picture that is not a character.
    pub fn expecting(display: &Emulator) -> Self {
        let device = display.device();
        let mut pictures = Vec::new();
        let mut rows = vec![String::new(); device.rows as usize];
        for position in display.screen.positions() {
            let cell = cell_text(display, position, &mut pictures);
            append(&mut rows[position.row], &cell);
        }
        for row in &mut rows {
            row.truncate(row.trim_end_matches(' ').len());
        }
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        let mut script = Self::of([StepKind::ExpectScreen {
            rows,
            ms: DEFAULT_TIMEOUT_MS,
        }]);
        for (index, &dots) in pictures.iter().enumerate() {
            script
                .glyphs
                .insert(&picture_name(index), Drawing::from(dots));
        }
        script
    }
}

fn picture_name(index: usize) -> String {
    format!("picture{}", index + 1)
}

fn cell_text(display: &Emulator, position: Position, pictures: &mut Vec<Glyph>) -> String {
    let rom = display.device().rom;
    let code = display.screen.cell(position).map_or(b' ', |cell| cell.code);
    let dots = display.cell_dots(position).unwrap_or_default();
    let character = rom.character(code);
    if dots == Glyph::BLANK {
        return " ".to_owned();
    }
    if usize::from(code) >= Glyph::SLOTS && rom.code(character) == Some(code) {
        return character.to_string();
    }
    if let Some(&Some(letter)) = letters_in_slots(display).get(usize::from(code)) {
        return letter.to_string();
    }
    if !pictures.contains(&dots) {
        pictures.push(dots);
    }
    let index = pictures.iter().position(|&picture| picture == dots);
    Piece::Name(&picture_name(index.unwrap_or_default())).to_string()
}
