//! Tries a check in every language.

use crate::layout::names;
use crate::layout::{Composer, Fault, Language, Values, nfc};

pub(super) struct EveryLanguage<'a> {
    composer: Composer<'a>,
    values: Vec<(Option<&'a Language>, Values)>,
}

/// Such as ` in Deutsch (de)`. Empty for none.
pub(super) fn in_languages(languages: &[&Language]) -> String {
    let names: Vec<_> = languages.iter().map(ToString::to_string).collect();
    if names.is_empty() {
        String::new()
    } else {
        format!(" in {}", names.join(", "))
    }
}

impl<'a> EveryLanguage<'a> {
    pub fn new(composer: Composer<'a>) -> Self {
        let values = composer
            .design
            .translations
            .values_in_each(composer.values)
            .collect();
        Self { composer, values }
    }

    /// Each fault once, with the languages that have it. They are left out if all of them have it.
    pub fn faults(
        &self,
        check: impl Fn(Composer) -> Vec<Fault>,
    ) -> Vec<(Fault, Vec<&'a Language>)> {
        let mut all: Vec<(Fault, Vec<&Language>)> = Vec::new();
        for (language, values) in &self.values {
            for fault in check(Composer {
                values,
                ..self.composer
            }) {
                match all.iter_mut().find(|(known, _)| *known == fault) {
                    Some((_, languages)) => languages.extend(language),
                    None => all.push((fault, Vec::from_iter(*language))),
                }
            }
        }
        for (fault, languages) in &mut all {
            if languages.len() == self.values.len()
                && !matches!(fault, Fault::MissingTranslation { .. })
            {
                languages.clear();
            }
        }
        all
    }

    /// A row has one width in all languages. If it is too wide, this says which language makes it so.
    pub fn widest_in(&self, fault: &Fault, rows: &[String]) -> String {
        let (Fault::TooWide { row, .. } | Fault::Overlap { row, .. }) = fault else {
            return String::new();
        };
        let widest = |name| {
            Some(format!(
                " \"{name:.60}\" is widest in {}.",
                self.composer.widest_language(&nfc(name))?
            ))
        };
        rows.get(row - 1)
            .into_iter()
            .flat_map(|row| names(row))
            .take(4)
            .filter_map(widest)
            .collect()
    }
}
