//! Gathers the parts of a warning.

/// Phrases in the order in which they were added, without duplicates.
#[derive(Default)]
pub struct Distinct(Vec<String>);

impl Distinct {
    pub fn add(&mut self, phrase: &str) {
        if !self.0.iter().any(|earlier| earlier == phrase) {
            self.0.push(phrase.to_owned());
        }
    }

    /// `None` if there are none.
    pub fn joined(&self, separator: &str) -> Option<String> {
        (!self.0.is_empty()).then(|| self.0.join(separator))
    }
}
