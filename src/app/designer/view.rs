//! What the window shows of the chosen screen. It is rebuilt when the script or a value changes.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::dials::dials;
use super::sheet::ScreenSheet;
use super::{Area, Dial, Element};
use crate::app::recipes;
use crate::base::{capitalised, count};
use crate::emulator::{Emulator, Position};
use crate::layout::{
    Budget, Clearing, Fault, MenuRows, Navigator, OwnSlots, Painter, Rows, Scene, ScreenClock,
    Tile, names, nfc,
};
use crate::protocol::Command;
use crate::script::Program;

pub struct View {
    program: Program,
    own: OwnSlots,
    screen: usize,
    navigator: Navigator,
    sheet: ScreenSheet,
    dials: Vec<Dial>,
    budget: Budget,
    has_error: bool,
    crossed: Vec<Position>,
    scene: Scene,
    display: Emulator,
    /// Each thumbnail is drawn when it first becomes visible.
    thumbnails: Vec<OnceLock<Emulator>>,
    /// Found when the table of texts first asks.
    rooms: OnceLock<BTreeMap<String, usize>>,
}

/// How a text fits in one language.
pub struct TextFit {
    /// `None` if no screen uses the text.
    pub cells_left: Option<isize>,
    pub problem: Option<String>,
}

fn rows_of(program: &Program, screen: usize) -> &[String] {
    let screen = program.script.screens.iter().nth(screen);
    screen.map_or(&[], |(_, rows)| rows)
}

/// A screen or a menu, as it opens.
fn opened(program: &Program, screen: usize) -> Rows<'_> {
    let name = program.script.screen_names().nth(screen);
    name.and_then(|name| program.script.rows_named(name).ok())
        .unwrap_or(Rows::Named(&[]))
}

fn painted(scene: &Scene, program: &Program, own: OwnSlots) -> Emulator {
    let mut painter = Painter::new(Emulator::new(program.device), own);
    painter.show(scene, Clearing::IfShorter);
    painter.display().clone()
}

impl View {
    pub fn new(
        program: Program,
        screen: usize,
        navigator: Option<Navigator>,
        clock: &mut ScreenClock,
    ) -> Self {
        let program = program.for_screens();
        let (script, composer) = (&program.script, program.composer());
        let own = program.own_slots();
        let mut navigator = navigator.unwrap_or_default();
        if let (None, Some(name)) = (navigator.current(), script.screen_names().nth(screen)) {
            navigator.show(name);
        }
        let rows = script.rows_showing(&navigator, &program.design);
        let free = program.free_slots().count();
        let scene = composer.scene(rows, clock);
        let name = script.screens.names().nth(screen);
        let preview = name.and_then(|name| program.preview_screen(name, &[]).ok());
        let faults = composer.check(rows, free);
        Self {
            own,
            screen,
            dials: dials(rows, &program),
            sheet: ScreenSheet::read(rows.texts(), composer),
            budget: composer.budget(rows, free),
            has_error: faults.iter().any(Fault::is_error),
            crossed: preview.map(|preview| preview.faults).unwrap_or_default(),
            display: painted(&scene, &program, own),
            scene,
            thumbnails: vec![OnceLock::new(); program.script.screen_count()],
            navigator,
            rooms: OnceLock::new(),
            program,
        }
    }

    /// The index of the language that shows.
    pub fn language(&self) -> usize {
        self.program
            .design
            .translations
            .chosen(&self.program.values)
    }

    pub fn room_of(&self, text: &str) -> Option<usize> {
        self.rooms
            .get_or_init(|| self.program.rooms())
            .get(nfc(text).as_ref())
            .copied()
    }

    pub fn fit_of(&self, text: &str, language: usize) -> TextFit {
        let (cells, faults) = self.program.composer().measure_text(text, language);
        let is_missing = faults
            .iter()
            .any(|fault| matches!(fault, Fault::MissingTranslation { name } if *name == nfc(text)));
        let cells_left = self
            .room_of(text)
            .filter(|_| !is_missing)
            .map(|room| room as isize - cells as isize);
        let too_long = cells_left
            .filter(|left| *left < 0)
            .map(|left| format!("It is {} too long.", count(left.unsigned_abs(), "cell")));
        let error = faults
            .iter()
            .find(|fault| fault.is_error())
            .map(|fault| capitalised(&fault.to_string()));
        TextFit {
            cells_left,
            problem: error.or(too_long),
        }
    }

    /// The fields anywhere inside a field or a text.
    pub fn fields_inside(&self, name: &str) -> &[String] {
        self.program.design.fields_inside(name)
    }

    /// Whether this cell holds words that could be translated. With no cell, whether any does.
    pub fn has_words(&self, cell: Option<Position>) -> bool {
        cell.map_or(!self.sheet.phrases().is_empty(), |cell| {
            self.sheet.phrase_at(cell).is_some()
        })
    }

    pub(in crate::app) fn move_on(&mut self, clock: &mut ScreenClock) {
        let rows = self
            .program
            .script
            .rows_showing(&self.navigator, &self.program.design);
        self.scene = self.program.composer().scene(rows, clock);
        self.display = painted(&self.scene, &self.program, self.own);
    }

    pub(in crate::app) fn program(&self) -> &Program {
        &self.program
    }

    pub(in crate::app) fn tiles(&self) -> &[Tile] {
        &self.scene.tiles
    }

    /// The bytes that change `display` to show this picture.
    pub(in crate::app) fn bytes_for(&self, display: &Emulator) -> Vec<u8> {
        let mut painter = Painter::new(display.clone(), self.own);
        painter.show(&self.scene, Clearing::Never).bytes
    }

    /// The index of the screen.
    pub fn screen(&self) -> usize {
        self.screen
    }

    /// `None` while the script has no screen.
    pub fn name(&self) -> Option<&str> {
        self.program.script.screen_names().nth(self.screen)
    }

    /// `None` unless a menu is chosen.
    pub fn menu(&self) -> Option<MenuRows<'_>> {
        self.navigator.menu(&self.program.design)
    }

    pub fn rows(&self) -> &[String] {
        rows_of(&self.program, self.screen)
    }

    pub fn display(&self) -> &Emulator {
        &self.display
    }

    pub fn thumbnail(&self, screen: usize) -> Option<&Emulator> {
        Some(self.thumbnails.get(screen)?.get_or_init(|| {
            let rows = opened(&self.program, screen);
            let scene = self
                .program
                .composer()
                .scene(rows, &mut ScreenClock::default());
            painted(&scene, &self.program, self.own)
        }))
    }

    pub fn elements(&self) -> &[Element] {
        self.sheet.elements()
    }

    pub fn element_at(&self, cell: Position) -> Option<&Element> {
        self.sheet.element_at(cell)
    }

    /// The cells that a new field would take, from `from` towards column `to`.
    pub fn free_span(&self, from: Position, to: usize) -> Area {
        self.sheet.free_span(from, to)
    }

    pub fn dials(&self) -> &[Dial] {
        &self.dials
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The cells that don't show what the screen asks for.
    pub fn crossed(&self) -> &[Position] {
        &self.crossed
    }

    pub fn has_error(&self) -> bool {
        self.has_error
    }

    /// The time of the next movement, on the screen's clock.
    pub fn next_change(&self) -> Option<u64> {
        self.scene.next_change
    }

    /// The commands that store the current picture as the start-up screen. `None` if the model can't store its glyphs.
    pub fn as_startup(&self) -> Option<Vec<Command>> {
        recipes::store_picture(&self.display)
    }
}

/// The first position of a field, text or glyph on a screen. It may also be inside another. In a menu, the row is the item.
pub fn place_of(name: &str, screen: usize, program: &Program) -> Option<Position> {
    let sheet = ScreenSheet::read(rows_of(program, screen), program.composer());
    let shows_it = |outer: &str| program.design.names_in(outer).contains(nfc(name).as_ref());
    let Rows::Menu(menu) = opened(program, screen) else {
        return Some(
            sheet
                .elements()
                .iter()
                .find(|element| shows_it(&element.name))?
                .area
                .corner,
        );
    };
    let row = menu
        .items
        .iter()
        .position(|item| names(item.label()).chain(item.field()).any(shows_it))?;
    Some(Position { column: 0, row })
}
