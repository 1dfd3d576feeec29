//! Copying and pasting steps and screens, together with the screens, glyphs, fields and variables that they use.

use std::collections::HashSet;
use std::sync::Arc;

use super::names::{Mention, Reference, mentions_of_item, mentions_of_step, visit_field};
use super::{EditError, Selection};
use crate::layout::{DECIMAL_POINT, LANGUAGE, Piece, ScreenField, Section};
use crate::script::model::Part;
use crate::script::{Script, Step, StepKind};

type References = HashSet<Reference>;

impl Script {
    /// The selected steps as text: alone if they use nothing declared, and else as a small script.
    pub fn clipboard(&self, selection: &Selection) -> String {
        let excerpt = self.pruned(self.excerpt(selection), References::new());
        if excerpt.variables.is_empty() && !excerpt.has_design() {
            excerpt.steps_to_ron()
        } else {
            excerpt.to_ron()
        }
    }

    /// A script with this screen and no steps.
    pub fn screen_clipboard(&self, name: &str) -> String {
        let wanted = References::from([Reference::to(self.section_of_screen(name), name)]);
        self.pruned(self.excerpt(&Selection::new()), wanted)
            .to_ron()
    }

    /// Whether a step, a screen or a field refers to it.
    pub fn is_used(&self, section: Section, name: &str) -> bool {
        let sought = Reference::to(section, name);
        let mut users = References::new();
        for section in [
            Section::Screens,
            Section::Menus,
            Section::Fields,
            Section::Texts,
        ] {
            users.extend(
                self.names(section)
                    .iter()
                    .map(|name| Reference::to(section, name)),
            );
        }
        users.remove(&sought);
        self.used(users).contains(&sought)
    }

    /// Removes from an excerpt every declaration that is not in `wanted`, and not used by those or by the steps.
    fn pruned(&self, mut excerpt: Self, wanted: References) -> Self {
        let used = excerpt.used(wanted);
        let is_used = |section, name: &str| used.contains(&Reference::to(section, name));
        excerpt
            .variables
            .retain(|name, _| is_used(Section::Variables, name));
        excerpt.glyphs.retain(|name| is_used(Section::Glyphs, name));
        excerpt.fields.retain(|name| is_used(Section::Fields, name));
        excerpt
            .screens
            .retain(|name| is_used(Section::Screens, name));
        excerpt.menus.retain(|name| is_used(Section::Menus, name));
        let has_menus = !excerpt.menus.is_empty();
        excerpt.keys.retain(|_| has_menus);
        excerpt.texts.retain(|name| is_used(Section::Texts, name));
        let has_texts = !excerpt.texts.is_empty() || is_used(Section::Texts, LANGUAGE);
        excerpt.languages.retain(|_| has_texts);
        excerpt.comments.clone_from(&self.comments);
        excerpt.comments.retain(
            |part, _| matches!(part, Part::Entry(section, name) if is_used(*section, name)),
        );
        excerpt
    }

    /// Steps use screens and menus, those use fields and texts, these use each other, and all of them use glyphs and variables.
    fn used(&self, mut used: References) -> References {
        for step in &self.steps {
            for mention in mentions_of_step(&mut step.kind.clone()) {
                used.extend(self.resolve(&mention));
            }
        }
        if self
            .steps
            .iter()
            .any(|step| matches!(step.kind, StepKind::Navigate(_)))
        {
            used.extend(
                self.menus
                    .names()
                    .take(1)
                    .map(|first| Reference::to(Section::Menus, first)),
            );
        }
        let mut followed = References::new();
        loop {
            let count = followed.len();
            for (name, items) in self.menus.iter() {
                let reference = Reference::to(Section::Menus, name);
                if used.contains(&reference) && followed.insert(reference) {
                    items
                        .clone()
                        .iter_mut()
                        .flat_map(mentions_of_item)
                        .for_each(|mention| used.extend(self.resolve(&mention)));
                }
            }
            for (name, rows) in self.screens.iter() {
                let reference = Reference::to(Section::Screens, name);
                if used.contains(&reference) && followed.insert(reference) {
                    rows.clone()
                        .iter_mut()
                        .for_each(|row| used.extend(self.resolve(&Mention::Row(row))));
                }
            }
            for (name, field) in self.fields.iter() {
                let reference = Reference::to(Section::Fields, name);
                if used.contains(&reference) && followed.insert(reference) {
                    visit_field(&mut field.clone(), (name, name), &mut |mention| {
                        used.extend(self.resolve(&mention))
                    });
                    let has_point = matches!(field, ScreenField::Number { decimals: 1.., .. });
                    used.extend(has_point.then(|| Reference::to(Section::Texts, DECIMAL_POINT)));
                }
            }
            for (name, texts) in self.texts.iter() {
                let reference = Reference::to(Section::Texts, name);
                if used.contains(&reference) && followed.insert(reference) {
                    texts.iter().for_each(|(_, text)| {
                        used.extend(self.resolve(&Mention::Row(&mut text.clone())))
                    });
                }
            }
            if followed.len() == count {
                return used;
            }
        }
    }

    /// Adds the declarations of a pasted script, and returns its steps for the caller to insert. An
    /// identical declaration is shared, a variable keeps its value here, and a different declaration
    /// with the same name is renamed. After an error, nothing has changed.
    pub fn adopt(&mut self, mut pasted: Self) -> Result<Vec<Arc<Step>>, EditError> {
        use Section::{Fields, Glyphs, Menus, Screens, Texts, Variables};
        if !self.languages.is_empty() {
            // A further language would leave every text here without its translation.
            pasted.languages.clone_from(&self.languages);
            for (_, texts) in pasted.texts.iter_mut() {
                *texts = self
                    .languages
                    .names()
                    .filter_map(|code| Some((code.to_owned(), texts.get(code)?.clone())))
                    .collect();
            }
        }
        pasted
            .texts
            .retain(|name| name != DECIMAL_POINT || !self.declares(Texts, name));
        // A rename changes the entries that use the name, so those may then clash too.
        let mut has_renamed = true;
        while std::mem::take(&mut has_renamed) {
            for section in [Variables, Glyphs, Texts, Fields, Screens, Menus] {
                for name in pasted.names(section) {
                    if self.clashes(&pasted, section, &name) {
                        let new = self.name_for(&pasted, section, &name);
                        pasted.rename(section, &name, &new)?;
                        has_renamed = true;
                    }
                }
            }
        }
        for section in [Glyphs, Texts, Fields, Screens, Menus] {
            let mut new = pasted.names(section);
            new.retain(|name| !self.declares(section, name));
            if self.names(section).len() + new.len() > section.limit() {
                return Err(EditError::TooMany(section));
            }
        }
        self.take_declarations(&pasted);
        Ok(pasted.steps)
    }

    fn names(&self, section: Section) -> Vec<String> {
        match section {
            Section::Variables => self.variables.keys().cloned().collect(),
            Section::Outputs | Section::Keys => Vec::new(),
            Section::Menus => self.menus.names().map(str::to_owned).collect(),
            Section::Languages => self.languages.names().map(str::to_owned).collect(),
            Section::Texts => self.texts.names().map(str::to_owned).collect(),
            Section::Glyphs => self.glyphs.names().map(str::to_owned).collect(),
            Section::Fields => self.fields.names().map(str::to_owned).collect(),
            Section::Screens => self.screens.names().map(str::to_owned).collect(),
        }
    }

    fn clashes(&self, pasted: &Self, section: Section, name: &str) -> bool {
        let is_alike = match section {
            Section::Variables | Section::Outputs | Section::Languages | Section::Keys => {
                self.declares(section, name)
            }
            Section::Texts => self
                .texts
                .get(name)
                .zip(pasted.texts.get(name))
                .is_some_and(|(ours, theirs)| {
                    theirs
                        .iter()
                        .all(|(code, text)| ours.get(code) == Some(text))
                }),
            Section::Glyphs => self.glyphs.get(name) == pasted.glyphs.get(name),
            Section::Fields => self.fields.get(name) == pasted.fields.get(name),
            Section::Screens => self.screens.get(name) == pasted.screens.get(name),
            Section::Menus => self.menus.get(name) == pasted.menus.get(name),
        };
        // A field may share its variable's name, unless a row here shows that variable directly.
        let shares_harmlessly = || {
            section == Section::Fields
                && !self.declares(Section::Fields, name)
                && !self.declares(Section::Glyphs, name)
                && !self.declares(Section::Texts, name)
                && !self.shows_in_a_row(name)
        };
        !(is_alike || self.is_free(section, name) || shares_harmlessly())
    }

    fn shows_in_a_row(&self, name: &str) -> bool {
        let written = Piece::Name(name).to_string();
        let of_steps = self.steps.iter().filter_map(|step| match &step.kind {
            StepKind::Screen(rows) | StepKind::ExpectScreen { rows, .. } => Some(rows),
            _ => None,
        });
        let mut rows = self
            .screens
            .iter()
            .map(|(_, rows)| rows)
            .chain(of_steps)
            .flatten();
        rows.any(|row| row.contains(&written))
    }

    /// `main2`, or the next that neither script has.
    fn name_for(&self, pasted: &Self, section: Section, name: &str) -> String {
        let stem = name.replace(['$', '{', '}', '='], "");
        let is_free = |name: &String| self.is_free(section, name) && pasted.is_free(section, name);
        let mut names = (2..).map(|number: u32| format!("{stem}{number}"));
        names.find(is_free).unwrap_or_default()
    }

    /// Takes what `other` declares and this script does not, with its comments.
    pub(super) fn take_declarations(&mut self, other: &Self) {
        for (part, comments) in &other.comments {
            if matches!(part, Part::Entry(section, name) if !self.declares(*section, name)) {
                self.comments.insert(part.clone(), comments.clone());
            }
        }
        for (name, value) in &other.variables {
            if !self.declares(Section::Variables, name) {
                self.variables.insert(name.clone(), value.clone());
            }
        }
        self.languages.insert_all(&other.languages);
        for (name, texts) in other.texts.iter() {
            if self.texts.get(name).is_none() {
                self.texts.insert(name, texts.clone());
            }
        }
        self.glyphs.insert_all(&other.glyphs);
        self.fields.insert_all(&other.fields);
        self.screens.insert_all(&other.screens);
        self.menus.insert_all(&other.menus);
        if self.keys.is_empty() {
            self.keys.clone_from(&other.keys);
        }
    }
}
