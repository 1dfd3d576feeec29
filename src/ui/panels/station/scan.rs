//! The line that is being scanned. While a question is showing, characters don't reach the field, so the line is
//! incomplete.

use crate::ui::operator::QUIET;

#[derive(Default)]
pub struct Scan {
    pub text: String,
    /// When a character last missed the field, in seconds.
    missed_at: Option<f64>,
    is_cut: bool,
}

impl Scan {
    /// Called when characters have missed the field.
    pub fn miss(&mut self, now: f64) {
        self.missed_at = Some(now);
        self.is_cut |= !self.text.is_empty();
    }

    /// Called when characters, or the Enter after them, have reached the field.
    pub fn receive(&mut self, now: f64) {
        self.is_cut |= self.missed_at.take().is_some_and(|then| now - then < QUIET);
    }

    /// Ends the line. `None` if a part of it is missing.
    pub fn take(&mut self) -> Option<String> {
        let Self { text, is_cut, .. } = std::mem::take(self);
        (!is_cut).then_some(text)
    }
}

#[cfg(test)]
mod tests {
    use super::Scan;

    #[test]
    fn a_line_is_cut_by_characters_that_went_past_but_not_by_an_earlier_answer() {
        for (before, gap, line) in [("", 0.02, None), ("12", 5.0, None), ("", 0.5, Some("34"))] {
            let mut scan = Scan::default();
            scan.text.push_str(before);
            scan.miss(1.0);
            scan.text.push_str("34");
            scan.receive(1.0 + gap);
            assert_eq!(scan.take().as_deref(), line);
            assert_eq!(scan.take().as_deref(), Some(""));
        }
    }
}
