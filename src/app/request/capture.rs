//! What can be asked of the capture in the Listen panel.

use crate::debugging::Timeline;
use crate::lint::Findings;
use crate::protocol::Device;

#[derive(Clone, Copy, Debug)]
pub enum CaptureRequest {
    /// Shows the display as it was after this many lines.
    GoTo(usize),
    Replay,
    FollowLive,
    /// Marks the line in Traffic that holds the byte at this offset.
    ShowByte(u64),
    Save,
    OpenAsScript(Timed),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timed {
    WithWaits,
    AtOnce,
}

/// A capture that has been read in the background.
#[derive(Debug)]
pub struct Examined {
    pub ticket: u64,
    pub name: Option<String>,
    pub device: Device,
    pub timeline: Timeline,
    pub findings: Findings,
    pub is_cut_short: bool,
}
