//! What the main display shows, and where clicks and keys on it go. This depends on several owners.

use crate::app::bench::Bench;
use crate::app::common::TypingTarget;
use crate::app::studio::Studio;
use crate::app::workspace::Workspace;
use crate::app::{Capture, Centre, Page, View};
use crate::emulator::{Emulator, Position, Trust};

#[derive(Clone, Copy)]
pub struct MainDisplay<'a> {
    pub bench: &'a Bench,
    pub workspace: &'a Workspace,
    pub studio: &'a Studio,
    pub page: Page,
}

impl<'a> MainDisplay<'a> {
    /// Whether the visible panel edits a screen, or a glyph that screens show.
    pub fn is_designing(self) -> bool {
        let is_its_panel = match self.page {
            Page::Screens | Page::Languages => true,
            Page::Glyphs => {
                self.studio.named().is_some() && self.workspace.script().screen_count() > 0
            }
            _ => false,
        };
        is_its_panel && self.workspace.centre() == Centre::Panel
    }

    pub fn screen_in_hand(self) -> Option<&'a View> {
        self.workspace
            .designer()
            .view()
            .filter(|_| !self.bench.is_running())
    }

    /// A display that is switched off or has just started shows that, and not the screen.
    pub fn design(self) -> Option<&'a View> {
        let is_shown =
            self.bench.unit().display().is_powered() && !self.workspace.designer().is_aside();
        self.screen_in_hand().filter(|_| is_shown)
    }

    /// The screen being designed, the preview of a step, a moment of a capture, or else the live display.
    pub fn display(self) -> &'a Emulator {
        if let Some(view) = self.design() {
            return view.display();
        }
        if let Some((_, Ok(preview))) = self.workspace.preview() {
            return &preview.display;
        }
        let moment = self.capture().and_then(Capture::display);
        moment.unwrap_or(self.bench.unit().display())
    }

    pub fn capture(self) -> Option<&'a Capture> {
        if self.page != Page::Listen || self.workspace.centre() != Centre::Panel {
            return None;
        }
        self.bench.capture()
    }

    pub fn typing_target(self) -> Option<TypingTarget> {
        if self.screen_in_hand().is_some() {
            Some(TypingTarget::Screen)
        } else if self.workspace.centre() == Centre::Step {
            self.workspace.takes_typing().then_some(TypingTarget::Step)
        } else {
            let is_live = self.capture().is_none();
            (is_live && self.bench.can_send()).then_some(TypingTarget::Display)
        }
    }

    pub fn caret(self) -> Option<Position> {
        match self.typing_target()? {
            TypingTarget::Screen => self.caret_on_screen(),
            TypingTarget::Step => self.workspace.caret().or_else(|| self.known_cursor()),
            TypingTarget::Display => self.known_cursor(),
        }
    }

    /// In a row that is too wide, the caret stays in the last cell.
    fn caret_on_screen(self) -> Option<Position> {
        let Position { column, row } = self.workspace.designer().caret().cell;
        let device = self.display().device();
        let column = column.min(device.columns as usize - 1);
        (row < device.rows as usize && !self.workspace.designer().is_walking())
            .then_some(Position { column, row })
    }

    fn known_cursor(self) -> Option<Position> {
        let screen = &self.display().screen;
        let is_known =
            screen.cursor_trust > Trust::Unknown && screen.index(screen.cursor).is_some();
        is_known.then_some(screen.cursor)
    }
}
