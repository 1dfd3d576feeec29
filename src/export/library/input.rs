//! What a library is made from: the screens, laid out once.

use std::collections::HashSet;

use super::LibraryError;
use crate::layout::{
    Composer, Language, Named, Role, Rows, Scene, ScreenClock, ScreenField, SlotSet, Values,
};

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
            if let Some(place) = scene
                .placements
                .iter()
                .find(|place| place.role == Role::Variable)
            {
                return Err(LibraryError::BareVariable {
                    screen: name.to_owned(),
                    variable: place.name.clone(),
                });
            }
            for (_, values) in &self
                .composer
                .design
                .translations
                .values_in_each(self.composer.values)
                .collect::<Vec<_>>()
            {
                let faults = Composer {
                    values,
                    ..self.composer
                }
                .check(Rows::Named(rows), self.slots.count());
                if let Some(fault) = faults.into_iter().find(|fault| fault.is_error()) {
                    return Err(LibraryError::Screen {
                        screen: name.to_owned(),
                        fault,
                    });
                }
            }
            Ok(LaidOut { name, rows, scene })
        };
        self.screens.iter().map(lay_out).collect()
    }

    pub fn languages(&self) -> &'a [Language] {
        self.composer.design.translations.languages()
    }

    pub fn field(&self, name: &str) -> Option<&'a ScreenField> {
        match self.composer.design.find(name, self.composer.values)? {
            Named::Field(field) => Some(field),
            _ => None,
        }
    }

    /// The fields and texts that the screens show, however deep inside, in the order of their first use.
    pub fn names_shown(&self, screens: &[LaidOut]) -> Result<Vec<String>, LibraryError> {
        let Composer { design, values, .. } = self.composer;
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        for outer in screens
            .iter()
            .flat_map(|screen| &screen.scene.placements)
            .map(|place| &place.name)
        {
            for name in design
                .names_in(outer)
                .into_iter()
                .filter(|name| seen.insert(name.clone()))
            {
                if let Some(Named::Variable(_)) = design.find(&name, values) {
                    return Err(LibraryError::VariableInText {
                        field: outer.clone(),
                        variable: name,
                    });
                }
                names.push(name);
            }
        }
        Ok(names)
    }

    /// Every text and value of the script.
    pub fn all_texts(&self) -> impl Iterator<Item = &String> {
        let rows = self.screens.iter().flat_map(|(_, rows)| *rows);
        let texts = self
            .composer
            .design
            .fields()
            .flat_map(|(_, field)| field.texts());
        let values = self.composer.values.values().chain(self.declared.values());
        rows.chain(texts)
            .chain(self.composer.design.translations.all_texts())
            .chain(values)
            .chain(&self.other_texts)
    }
}
