//! One line of the log, and of a capture.

use std::time::Duration;

use crate::base::hex;
use crate::emulator::Power;
use crate::notation::{capture_header, power_words};
use crate::protocol::{Device, Frame};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TrafficLine {
    /// Since the port was opened.
    pub time: Duration,
    pub to_display: bool,
    pub bytes: Vec<u8>,
    pub meaning: String,
    pub change: Option<DisplayChange>,
}

/// What was done to the virtual display by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DisplayChange {
    Power(Power),
    Model(Device),
}

impl TrafficLine {
    pub(super) fn sent(time: Duration, bytes: &[u8], meaning: String) -> Self {
        Self {
            time,
            to_display: true,
            bytes: bytes.to_vec(),
            meaning,
            change: None,
        }
    }

    pub fn of_frame(time: Duration, frame: &Frame, device: &Device) -> Self {
        Self::sent(time, &frame.bytes, frame.describe(device))
    }

    pub fn of_change(time: Duration, change: DisplayChange) -> Self {
        let words = match change {
            DisplayChange::Power(power) => power_words(power).to_owned(),
            DisplayChange::Model(device) => format!("From here on, the {}", device.model.name),
        };
        Self {
            change: Some(change),
            ..Self::remark(time, words)
        }
    }

    /// A line that holds no traffic.
    pub fn remark(time: Duration, text: String) -> Self {
        Self::sent(time, &[], text)
    }

    pub fn received(time: Duration, bytes: &[u8], meaning: String) -> Self {
        Self {
            to_display: false,
            ..Self::sent(time, bytes, meaning)
        }
    }

    /// A remark that explains why the following times restart at zero.
    pub fn heading(text: String) -> Self {
        Self::remark(Duration::ZERO, text)
    }

    pub fn arrow(&self) -> &'static str {
        match self.to_display {
            true if self.bytes.is_empty() => "·",
            true => "→",
            false => "←",
        }
    }
}

/// Formats the lines as a capture file.
pub fn capture_text<'a>(
    device: &Device,
    lines: impl IntoIterator<Item = &'a TrafficLine>,
) -> String {
    let mut text = capture_header(device);
    text.extend(lines.into_iter().map(|line| format!("{line}\n")));
    text
}

impl std::fmt::Display for TrafficLine {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let arrow = self.arrow();
        write!(
            formatter,
            "{:9.3} {arrow} {}  ",
            self.time.as_secs_f64(),
            hex(&self.bytes)
        )?;
        self.meaning
            .chars()
            .try_for_each(|character| match character.is_control() {
                true => character.escape_debug().fmt(formatter),
                false => character.fmt(formatter),
            })
    }
}
