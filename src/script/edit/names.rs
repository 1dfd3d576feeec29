//! Where a script refers to its screens, glyphs, fields and variables, and how one is renamed.

use std::sync::Arc;

use super::EditError;
use crate::layout::names;
use crate::layout::{
    LANGUAGE, MenuItem, Piece, PropertyValue, ScreenField, Section, joined, nfc, pieces,
};
use crate::script::model::Part;
use crate::script::{Described, Script, StepKind, is_same_name};

/// Something that a script declares, by its name in Unicode NFC.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Reference(Section, String);

impl Reference {
    pub fn to(section: Section, name: &str) -> Self {
        Self(section, nfc(name).into_owned())
    }
}

/// A string that can refer to something declared.
pub(super) enum Mention<'a> {
    /// The whole string is a name in that section.
    Name(Section, &'a mut String),
    /// The whole string names a text, else a variable.
    Shown(&'a mut String),
    /// A `${name}` in it is a field, else a text, a glyph or a variable.
    Row(&'a mut String),
    /// A `${name}` in it is a glyph, else a variable or a text.
    Text(&'a mut String),
}

pub(super) fn mentions_of_step<'a>(kind: &'a mut StepKind) -> Vec<Mention<'a>> {
    let has_rows = kind.draws_screen() || matches!(kind, StepKind::ExpectScreen { .. });
    if kind.facts().is_none() {
        return kind.texts().into_iter().map(Mention::Text).collect();
    }
    let Described::Step(description) = kind.describe() else {
        return Vec::new();
    };
    let in_text = if has_rows {
        Mention::Row
    } else {
        Mention::Text
    };
    let of_value = |value: PropertyValue<'a>| match value {
        PropertyValue::Screen(name) => vec![Mention::Name(Section::Screens, name)],
        PropertyValue::Variable(name) => vec![Mention::Name(Section::Variables, name)],
        _ => value.texts().into_iter().map(in_text).collect(),
    };
    description
        .fields
        .into_iter()
        .flat_map(|field| of_value(field.value))
        .collect()
}

/// Lets `visit` change the names that a field mentions. That includes its variable, even if `of` is
/// left out. `name` is the field's name before the visit, and `new_name` after it.
pub(super) fn visit_field(
    field: &mut ScreenField,
    (name, new_name): (&str, &str),
    visit: &mut impl FnMut(Mention),
) {
    for property in field.describe().properties {
        match property.value {
            PropertyValue::ShownVariable(of) => {
                let mut variable = of.clone().unwrap_or(name.to_owned());
                visit(Mention::Shown(&mut variable));
                if of.is_some() || !is_same_name(&variable, new_name) {
                    *of = Some(variable);
                }
            }
            PropertyValue::Texts(texts, _) => {
                texts.iter_mut().map(Mention::Row).for_each(&mut *visit)
            }
            _ => {}
        }
    }
}

pub(super) fn mentions_of_item(item: &mut MenuItem) -> impl Iterator<Item = Mention<'_>> {
    item.describe()
        .properties
        .into_iter()
        .filter_map(|property| match property.value {
            PropertyValue::Text(label) => Some(Mention::Row(label)),
            PropertyValue::Field(name) => Some(Mention::Name(Section::Fields, name)),
            PropertyValue::Screen(name) => Some(Mention::Name(Section::Screens, name)),
            _ => None,
        })
}

impl Section {
    /// Checks that the name can be used in a row, and for a variable also on the command line.
    pub fn check_spelling(self, name: &str) -> Result<(), EditError> {
        let is_in_code = |each: char| each.is_ascii_alphanumeric() || "-_".contains(each);
        if self == Self::Languages
            && !((1..=20).contains(&name.len()) && name.chars().all(is_in_code))
        {
            Err(EditError::BadCode)
        } else if name.is_empty() || name.contains(['$', '{', '}']) {
            Err(EditError::BadName)
        } else if self == Self::Variables && name.contains('=') {
            Err(EditError::EqualsInName)
        } else {
            Ok(())
        }
    }
}

impl Script {
    /// A variable may have the name of a field, which then shows it.
    pub fn check_new_variable(&self, name: &str) -> Result<(), EditError> {
        Section::Variables.check_spelling(name)?;
        if [Section::Variables, Section::Glyphs, Section::Texts]
            .iter()
            .any(|&section| self.declares(section, name))
        {
            return Err(EditError::NameTaken);
        }
        Ok(())
    }

    /// The name of a variable, as written in the script.
    pub(super) fn variable_named(&self, name: &str) -> Option<&String> {
        self.variables.keys().find(|held| is_same_name(held, name))
    }

    pub fn declares(&self, section: Section, name: &str) -> bool {
        match section {
            Section::Variables => self.variable_named(name).is_some(),
            Section::Outputs => false,
            Section::Languages => self.languages.get(name).is_some(),
            Section::Texts => self
                .translations(name)
                .is_some_and(|_| name != LANGUAGE || !self.languages.is_empty()),
            Section::Glyphs => self.glyphs.get(name).is_some(),
            Section::Fields => self.fields.get(name).is_some(),
            Section::Screens => self.screens.get(name).is_some(),
            Section::Menus => self.menus.get(name).is_some(),
            Section::Keys => self.keys.get(name).is_some(),
        }
    }

    /// What a string refers to.
    pub(super) fn resolve(&self, mention: &Mention) -> Vec<Reference> {
        use Section::{Fields, Glyphs, Texts, Variables};
        let (text, sections): (_, &[Section]) = match mention {
            Mention::Name(Variables, name) | Mention::Shown(name) => {
                let section = if self.declares(Texts, name) {
                    Texts
                } else {
                    Variables
                };
                return vec![Reference::to(section, name)];
            }
            Mention::Name(Fields, name) if self.declares(Texts, name) => {
                return vec![Reference::to(Texts, name)];
            }
            Mention::Name(Section::Screens, name) => {
                return vec![Reference::to(self.section_of_screen(name), name)];
            }
            Mention::Name(section, name) => return vec![Reference::to(*section, name)],
            Mention::Row(row) => (row, &[Fields, Texts, Glyphs, Variables]),
            Mention::Text(text) => (text, &[Glyphs, Variables, Texts]),
        };
        let resolve = |name| {
            let section = sections
                .iter()
                .find(|section| self.declares(**section, name))?;
            Some(Reference::to(*section, name))
        };
        names(text).filter_map(resolve).collect()
    }

    /// Whether a new entry in this section can take this name without changing what any reference means.
    pub fn is_free(&self, section: Section, name: &str) -> bool {
        use Section::{Fields, Glyphs, Keys, Languages, Menus, Screens, Texts, Variables};
        let rivals: &[_] = match section {
            Screens | Menus => &[Screens, Menus],
            Languages | Keys => &[section],
            _ => &[Fields, Texts, Glyphs, Variables],
        };
        !rivals.iter().any(|rival| self.declares(*rival, name))
    }

    /// Before version 3, a name in a field's text meant the variable, even beside a field of that name. Such a field
    /// gets another name, so that the text shows what it did.
    pub(in crate::script) fn keep_variables_in_texts(&mut self) {
        let shared = self
            .fields_in_texts()
            .filter(|name| self.declares(Section::Variables, name));
        for name in shared.map(str::to_owned).collect::<Vec<_>>() {
            let texts: Vec<_> = self
                .fields
                .iter()
                .map(|(_, field)| field.texts().to_vec())
                .collect();
            let mut names = (2..).map(|number: u32| format!("{name}_{number}"));
            let new = names
                .find(|new| self.is_free(Section::Fields, new))
                .unwrap_or_default();
            self.rename(Section::Fields, &name, &new).ok();
            for ((_, field), old) in self.fields.iter_mut().zip(texts) {
                field.texts_mut().clone_from_slice(&old);
            }
        }
    }

    /// Renames something that the script declares, wherever it is named.
    pub fn rename(&mut self, section: Section, old: &str, new: &str) -> Result<(), EditError> {
        if is_same_name(old, new) || !self.declares(section, old) {
            return Ok(());
        }
        section.check_spelling(new)?;
        let shows_it =
            |field: &ScreenField| field.variable(old).is_some_and(|of| is_same_name(of, new));
        let takes_its_variables_name = section == Section::Fields
            && self.fields.get(old).is_some_and(shows_it)
            && !self.declares(Section::Fields, new);
        if !self.is_free(section, new) && !takes_its_variables_name {
            return Err(EditError::NameTaken);
        }
        self.rename_mentions(section, old, new);
        match section {
            Section::Variables => {
                let held = self.variable_named(old).cloned().unwrap_or_default();
                let value = self.variables.remove(&held).unwrap_or_default();
                self.variables.insert(new.to_owned(), value);
            }
            Section::Outputs => {}
            Section::Languages => {
                self.languages.rename(old, new);
                self.texts
                    .iter_mut()
                    .for_each(|(_, texts)| texts.rename(old, new));
                for step in &mut self.steps {
                    if matches!(&step.kind, StepKind::Set { variable, to } if variable == LANGUAGE && to == old)
                    {
                        Arc::make_mut(step).kind = StepKind::Set {
                            variable: LANGUAGE.to_owned(),
                            to: new.to_owned(),
                        };
                    }
                }
            }
            Section::Texts => self.texts.rename(old, new),
            Section::Glyphs => self.glyphs.rename(old, new),
            Section::Fields => self.fields.rename(old, new),
            Section::Screens => self.screens.rename(old, new),
            Section::Menus => self.menus.rename(old, new),
            Section::Keys => self.keys.rename(old, new),
        }
        if let Some(comments) = self.comments.remove(&Part::Entry(section, old.to_owned())) {
            self.comments
                .insert(Part::Entry(section, new.to_owned()), comments);
        }
        Ok(())
    }

    fn rename_mentions(&mut self, section: Section, old: &str, new: &str) {
        let before = Self {
            steps: Vec::new(),
            ..self.clone()
        };
        let target = Reference::to(section, old);
        let mut visit = |mention: Mention| {
            if !before.resolve(&mention).contains(&target) {
                return;
            }
            match mention {
                Mention::Name(_, name) | Mention::Shown(name) => new.clone_into(name),
                Mention::Row(text) | Mention::Text(text) => *text = renamed(text, old, new),
            }
        };
        for (_, rows) in self.screens.iter_mut() {
            rows.iter_mut().map(Mention::Row).for_each(&mut visit);
        }
        for (_, items) in self.menus.iter_mut() {
            items
                .iter_mut()
                .flat_map(mentions_of_item)
                .for_each(&mut visit);
        }
        for (_, texts) in self.texts.iter_mut() {
            texts
                .iter_mut()
                .for_each(|(_, text)| visit(Mention::Row(text)));
        }
        for (name, field) in self.fields.iter_mut() {
            let is_renamed = section == Section::Fields && is_same_name(name, old);
            visit_field(
                field,
                (name, if is_renamed { new } else { name }),
                &mut visit,
            );
        }
        for step in &mut self.steps {
            let mut kind = step.kind.clone();
            mentions_of_step(&mut kind).into_iter().for_each(&mut visit);
            if kind != step.kind {
                Arc::make_mut(step).kind = kind;
            }
        }
    }
}

fn renamed(text: &str, old: &str, new: &str) -> String {
    let renamed = |piece| match piece {
        Piece::Name(name) if is_same_name(name, old) => Piece::Name(new),
        _ => piece,
    };
    joined(pieces(text).map(renamed))
}
