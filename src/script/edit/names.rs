//! Where a script refers to its screens, glyphs, fields and variables, and how one is renamed.

use std::sync::Arc;

use super::EditError;
use crate::layout::{Piece, PropertyValue, ScreenField, Section, joined, nfc, pieces};
use crate::script::model::Part;
use crate::script::run::names;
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
    /// A `${name}` in it is a field, else a glyph, else a variable.
    Row(&'a mut String),
    /// A `${name}` in it is a glyph, else a variable.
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
                visit(Mention::Name(Section::Variables, &mut variable));
                if of.is_some() || !is_same_name(&variable, new_name) {
                    *of = Some(variable);
                }
            }
            PropertyValue::Texts(texts, _) => {
                texts.iter_mut().map(Mention::Text).for_each(&mut *visit)
            }
            _ => {}
        }
    }
}

impl Section {
    /// Checks that the name can be used in a row, and for a variable also on the command line.
    pub fn check_spelling(self, name: &str) -> Result<(), EditError> {
        if name.is_empty() || name.contains(['$', '{', '}']) {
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
        if self.declares(Section::Variables, name) || self.declares(Section::Glyphs, name) {
            return Err(EditError::NameTaken);
        }
        Ok(())
    }

    /// The name of a variable, as written in the script.
    pub(super) fn variable_named(&self, name: &str) -> Option<&String> {
        self.variables.keys().find(|held| is_same_name(held, name))
    }

    pub(super) fn declares(&self, section: Section, name: &str) -> bool {
        match section {
            Section::Variables => self.variable_named(name).is_some(),
            Section::Outputs => false,
            Section::Glyphs => self.glyphs.get(name).is_some(),
            Section::Fields => self.fields.get(name).is_some(),
            Section::Screens => self.screens.get(name).is_some(),
        }
    }

    /// What a string refers to.
    pub(super) fn resolve(&self, mention: &Mention) -> Vec<Reference> {
        use Section::{Fields, Glyphs, Variables};
        let (text, sections): (_, &[Section]) = match mention {
            Mention::Name(section, name) => return vec![Reference::to(*section, name)],
            Mention::Row(row) => (row, &[Fields, Glyphs, Variables]),
            Mention::Text(text) => (text, &[Glyphs, Variables]),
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
        use Section::{Fields, Glyphs, Screens, Variables};
        let rivals: &[_] = if section == Screens {
            &[Screens]
        } else {
            &[Fields, Glyphs, Variables]
        };
        !rivals.iter().any(|rival| self.declares(*rival, name))
    }

    /// Renames a screen, a glyph, a field or a variable, wherever it is named.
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
            Section::Glyphs => self.glyphs.rename(old, new),
            Section::Fields => self.fields.rename(old, new),
            Section::Screens => self.screens.rename(old, new),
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
                Mention::Name(_, name) => new.clone_into(name),
                Mention::Row(text) | Mention::Text(text) => *text = renamed(text, old, new),
            }
        };
        for (_, rows) in self.screens.iter_mut() {
            rows.iter_mut().map(Mention::Row).for_each(&mut visit);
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
