//! A script's languages, and its texts in each of them.

use std::collections::BTreeMap;

use super::{Values, escaped, nfc};

/// The variable that holds the present language's code, and the field that shows its name.
pub const LANGUAGE: &str = "language";
/// The text that numbers use as their decimal point.
pub const DECIMAL_POINT: &str = "decimal_point";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    pub code: String,
    pub name: String,
}

/// As in `Deutsch (de)`.
impl std::fmt::Display for Language {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{:.40} ({:.20})", self.name, self.code)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Translations {
    languages: Vec<Language>,
    /// One for each language, and empty where it is missing. The languages' names are here too, as [`LANGUAGE`].
    pub(super) texts: BTreeMap<String, Vec<String>>,
}

impl Translations {
    /// `languages` are codes with their names.
    pub fn new<'a>(languages: impl IntoIterator<Item = (&'a str, &'a String)>) -> Self {
        let language = |(code, name): (&str, &String)| Language {
            code: code.to_owned(),
            name: name.clone(),
        };
        let languages: Vec<_> = languages.into_iter().map(language).collect();
        let names: Vec<_> = languages
            .iter()
            .map(|language| escaped(&language.name))
            .collect();
        let texts = (!names.is_empty()).then(|| (LANGUAGE.to_owned(), names));
        Self {
            languages,
            texts: texts.into_iter().collect(),
        }
    }

    /// `text_in` gives the text for a language's code.
    pub fn add<'a>(&mut self, name: &str, text_in: impl Fn(&str) -> Option<&'a String>) {
        let texts = self
            .languages
            .iter()
            .map(|language| text_in(&language.code).cloned().unwrap_or_default());
        self.texts
            .entry(nfc(name).into_owned())
            .or_insert(texts.collect());
    }

    pub fn languages(&self) -> &[Language] {
        &self.languages
    }

    pub fn position(&self, code: &str) -> Option<usize> {
        self.languages
            .iter()
            .position(|language| nfc(&language.code) == nfc(code))
    }

    /// The index of the language that these values choose.
    pub fn chosen(&self, values: &Values) -> usize {
        values
            .get(LANGUAGE)
            .and_then(|code| self.position(code))
            .unwrap_or(0)
    }

    /// The values as they are in each language. A script with no languages has one such set.
    pub fn values_in_each<'a>(
        &'a self,
        values: &'a Values,
    ) -> impl Iterator<Item = (Option<&'a Language>, Values)> {
        (0..self.languages.len().max(1)).map(|index| {
            let (language, mut values) = (self.languages.get(index), values.clone());
            values.extend(language.map(|language| (LANGUAGE.to_owned(), language.code.clone())));
            (language, values)
        })
    }

    /// A text in each language. `name` must be in Unicode NFC.
    pub fn get(&self, name: &str) -> Option<&[String]> {
        self.texts.get(name).map(Vec::as_slice)
    }

    pub fn all_texts(&self) -> impl Iterator<Item = &String> {
        self.texts.values().flatten()
    }
}
