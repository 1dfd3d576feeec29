//! The time of a screen. The caller sets it: no real clock is read.

use std::collections::BTreeMap;

use super::Tile;

/// Make a new clock whenever a screen replaces other content.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ScreenClock {
    /// In milliseconds since the screen was first shown.
    pub now: u64,
    /// What each scrolling field shows, and since when.
    scrolls: BTreeMap<String, (Vec<Tile>, u64)>,
}

impl ScreenClock {
    /// How long a field has shown this text. A new text starts at 0.
    pub(super) fn age(&mut self, field: &str, text: &[Tile]) -> u64 {
        match self.scrolls.get(field) {
            Some((shown, since)) if shown == text => self.now.saturating_sub(*since),
            _ => {
                self.scrolls
                    .insert(field.to_owned(), (text.to_vec(), self.now));
                0
            }
        }
    }
}
