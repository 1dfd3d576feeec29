//! One line of the log.

use std::time::Duration;

use crate::protocol::hex;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Since the port was opened.
    pub time: Duration,
    pub to_display: bool,
    pub bytes: Vec<u8>,
    pub meaning: String,
}

impl std::fmt::Display for Entry {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let arrow = if self.to_display { "→" } else { "←" };
        write!(formatter, "{:9.3} {arrow} {}  ", self.time.as_secs_f64(), hex(&self.bytes))?;
        self.meaning.chars().try_for_each(|character| match character.is_control() {
            true => character.escape_debug().fmt(formatter),
            false => character.fmt(formatter),
        })
    }
}
