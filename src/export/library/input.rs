//! What a library is made from: the screens, laid out once.

use super::LibraryError;
use crate::layout::{
    Composer, Named, Piece, Role, Rows, Scene, ScreenClock, ScreenField, SlotSet, Tile, Values,
    pieces,
};
use crate::protocol::Glyph;

pub struct LibraryInput<'a> {
    pub name: Option<&'a str>,
    /// Holds the initial values.
    pub composer: Composer<'a>,
    /// The values as the script declares them.
    pub declared: &'a Values,
    pub screens: Vec<(&'a str, &'a [String])>,
    /// The texts and values of the steps. The firmware may need their characters too.
    pub other_texts: Vec<String>,
    /// The glyph slots that the script does not use itself.
    pub slots: SlotSet,
}

pub struct LaidOut<'a> {
    pub name: &'a str,
    pub rows: &'a [String],
    pub scene: Scene,
}

impl<'a> LibraryInput<'a> {
    /// Refuses any screen that firmware could not draw as lcdtune does. On success, every field is within the display.
    pub fn lay_out(&self) -> Result<Vec<LaidOut<'a>>, LibraryError> {
        if self.screens.is_empty() {
            return Err(LibraryError::NoScreens);
        }
        let lay_out = |&(name, rows): &(&'a str, &'a [String])| {
            let scene = self
                .composer
                .scene(Rows::Named(rows), &mut ScreenClock::default());
            self.refuse_what_varies(name, &scene)?;
            let faults = self.composer.check(Rows::Named(rows), self.slots.count());
            match faults.into_iter().find(|fault| fault.is_error()) {
                Some(fault) => Err(LibraryError::Screen {
                    screen: name.to_owned(),
                    fault,
                }),
                None => Ok(LaidOut { name, rows, scene }),
            }
        };
        self.screens.iter().map(lay_out).collect()
    }

    pub fn field(&self, name: &str) -> Option<&'a ScreenField> {
        match self.composer.design.find(name, self.composer.values)? {
            Named::Field(field) => Some(field),
            _ => None,
        }
    }

    fn refuse_what_varies(&self, screen: &str, scene: &Scene) -> Result<(), LibraryError> {
        let screen = screen.to_owned();
        let mut tiles = scene.tiles.clone();
        for place in &scene.placements {
            if place.role == Role::Variable {
                let variable = place.name.clone();
                return Err(LibraryError::BareVariable { screen, variable });
            }
            let texts = self.field(&place.name).map_or(&[][..], ScreenField::texts);
            if let Some(variable) = self.variable_among(texts) {
                let field = place.name.clone();
                return Err(LibraryError::VariableInText { field, variable });
            }
            let blocks = self.composer.renderer().texts(texts);
            tiles.extend(blocks.into_iter().flat_map(|block| block.tiles));
        }
        let mut codes = tiles.into_iter().map(Tile::fallback);
        match codes.find(|&code| usize::from(code) < Glyph::SLOTS) {
            Some(slot) => Err(LibraryError::SlotByNumber { screen, slot }),
            None => Ok(()),
        }
    }

    fn variable_among(&self, texts: &[String]) -> Option<String> {
        let Composer { design, values, .. } = self.composer;
        let variable = |piece| match piece {
            Piece::Name(name) => match design.find_outside_screens(name, values)? {
                Named::Variable(_) => Some(name.to_owned()),
                _ => None,
            },
            Piece::Text(_) => None,
        };
        texts
            .iter()
            .flat_map(|text| pieces(text))
            .find_map(variable)
    }

    /// Every text and value of the script.
    pub fn all_texts(&self) -> impl Iterator<Item = &String> {
        let rows = self.screens.iter().flat_map(|(_, rows)| *rows);
        let texts = self.composer.design.fields().flat_map(ScreenField::texts);
        let values = self.composer.values.values().chain(self.declared.values());
        rows.chain(texts).chain(values).chain(&self.other_texts)
    }
}
