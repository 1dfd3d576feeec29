//! Keeps the connected display up to date with the screen that is being designed.

use super::View;
use crate::app::ConnectionRequest;
use crate::app::bench::Bench;
use crate::app::common::Outbox;
use crate::app::request::ConnectionId;
use crate::emulator::Emulator;
use crate::layout::Tile;

/// Whether the designed screen is sent to the connected display.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Following {
    Off,
    /// Opening the panel sends nothing. The first change does.
    #[default]
    FromNextChange,
    On,
    /// Drawing would change a setting, and Remember would save the change.
    HeldByRemember,
    /// The script sets a backpack to a size that differs from its current size.
    HeldBySize,
}

/// Whether a picture can be sent now. Only the latest picture is sent, so a slider never gets ahead of the serial line.
#[derive(Clone, Copy)]
pub enum LineState<'a> {
    Closed,
    Busy,
    Free(&'a Emulator),
}

impl<'a> LineState<'a> {
    pub fn of(bench: &'a Bench) -> Self {
        if !bench.can_send() || !bench.unit().pending().is_empty() {
            Self::Closed
        } else if bench.is_busy() {
            Self::Busy
        } else {
            Self::Free(bench.unit().expected())
        }
    }
}

#[derive(Default)]
pub struct Follower {
    following: Following,
    /// The last picture that was sent, and its connection.
    sent: Option<(ConnectionId, Vec<Tile>)>,
}

impl Follower {
    pub fn following(&self) -> Following {
        self.following
    }

    pub fn set(&mut self, following: Following) {
        self.following = following;
    }

    /// Called when the user has changed the picture.
    pub fn note_change(&mut self) {
        if self.following == Following::FromNextChange {
            self.following = Following::On;
        }
    }

    /// Causes the same picture to be sent again, in case something else has been drawn since.
    pub fn forget_sent(&mut self) {
        self.sent = None;
    }

    pub fn wait_for_change(&mut self) {
        self.forget_sent();
        if self.following != Following::Off {
            self.following = Following::FromNextChange;
        }
    }

    pub fn follow(&mut self, view: &View, line: LineState, out: &mut Outbox) {
        let connection = out.target().connection;
        let is_elsewhere = self.sent.as_ref().is_some_and(|(to, _)| *to != connection);
        match line {
            _ if is_elsewhere => self.wait_for_change(),
            LineState::Closed => self.wait_for_change(),
            LineState::Busy => {}
            LineState::Free(display) => self.send(view, display, out),
        }
    }

    fn send(&mut self, view: &View, display: &Emulator, out: &mut Outbox) {
        let is_wanted = matches!(
            self.following,
            Following::On | Following::HeldByRemember | Following::HeldBySize
        );
        let is_sent = matches!(&self.sent, Some((_, tiles)) if tiles == view.tiles());
        if !is_wanted || is_sent || view.name().is_none() {
            return;
        }
        if display.device() != view.display().device() {
            self.following = Following::HeldBySize;
            return;
        }
        let bytes = view.bytes_for(display);
        let mut after = display.clone();
        after.feed(&bytes);
        let is_remember_on = display.settings.remember.known() == Some(true);
        if is_remember_on && after.memory_writes > display.memory_writes {
            self.following = Following::HeldByRemember;
            return;
        }
        self.following = Following::On;
        self.sent = Some((out.target().connection, view.tiles().to_vec()));
        if !bytes.is_empty() {
            out.add(ConnectionRequest::Draw(bytes));
        }
    }
}
