//! What a library is made from: the screens and menus of a script.

use std::collections::HashSet;

use super::LibraryError;
use super::trim::RuntimePart;
use crate::layout::{
    Composer, Fault, Language, MenuItem, MenuKey, Named, Rows, ScreenField, SlotSet, Values, nfc,
};
use crate::protocol::Wiring;

pub struct LibraryInput<'a> {
    pub name: Option<&'a str>,
    /// It counts only for a plain module.
    pub wiring: Wiring,
    /// Holds the initial values.
    pub composer: Composer<'a>,
    /// The values as the script declares them.
    pub declared: &'a Values,
    /// And the menus.
    pub screens: Vec<(&'a str, Rows<'a>)>,
    /// Each code of the keypad that is a key.
    pub keys: Vec<(u8, MenuKey)>,
    /// The texts and values of the steps. The firmware may need their characters too.
    pub other_texts: Vec<String>,
    /// The glyph slots that the script does not use itself.
    pub slots: SlotSet,
}

impl<'a> LibraryInput<'a> {
    pub fn back_end(&self) -> RuntimePart {
        match self.wiring {
            _ if !self.composer.device.model.is_plain_module() => RuntimePart::MatrixOrbital,
            Wiring::Pcf8574 => RuntimePart::Expander,
            Wiring::Parallel | Wiring::Shield => RuntimePart::Pairs,
        }
    }

    /// Refuses any screen that firmware could not draw as lcdtune does. On success, every field is within the display.
    pub fn check(&self) -> Result<(), LibraryError> {
        let Composer { design, values, .. } = self.composer;
        if self.screens.is_empty() {
            return Err(LibraryError::NoScreens);
        }
        let mut faults = design.menus.check_ways();
        for (_, values) in design.translations.values_in_each(values) {
            for &(name, rows) in &self.screens {
                let found = Composer {
                    values: &values,
                    ..self.composer
                }
                .check(rows, self.slots.count());
                faults.extend(
                    found
                        .into_iter()
                        .find(Fault::is_error)
                        .map(|fault| (name, fault)),
                );
            }
        }
        match faults.into_iter().next() {
            Some((screen, fault)) => Err(LibraryError::Screen {
                screen: screen.to_owned(),
                fault,
            }),
            None => Ok(()),
        }
    }

    pub fn rows_named(&self, name: &str) -> Rows<'a> {
        let screen = self.screens.iter().find(|(own, _)| nfc(own) == nfc(name));
        screen.map_or(Rows::Named(&[]), |(_, rows)| *rows)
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
    pub fn names_shown(&self) -> Result<Vec<String>, LibraryError> {
        let Composer { design, values, .. } = self.composer;
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        for &(screen, rows) in &self.screens {
            for name in rows
                .names()
                .flat_map(|outer| design.names_in(outer))
                .filter(|name| seen.insert(name.clone()))
            {
                if let Some(Named::Variable(_)) = design.find(&name, values) {
                    return Err(LibraryError::BareVariable {
                        screen: screen.to_owned(),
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
        let rows = self.screens.iter().flat_map(|(_, rows)| rows.texts());
        let rows = rows.chain(self.composer.design.menus.items().map(MenuItem::label));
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
