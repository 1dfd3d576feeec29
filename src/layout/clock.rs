//! A screen's time. It is only ever told what the time is.

use std::collections::BTreeMap;

use super::Tile;

/// Make a new one whenever a screen takes the place of anything else.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ScreenClock {
    /// In milliseconds since the screen came up.
    pub now: u64,
    /// What each scrolling field shows, and since when.
    scrolls: BTreeMap<String, (Vec<Tile>, u64)>,
}

impl ScreenClock {
    /// The time for which a field has shown this text. A new text starts from nothing.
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
