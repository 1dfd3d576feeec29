//! Walking through the menus with keys, as the user of the finished panel will.

use std::collections::VecDeque;

use crate::app::DisplayInput;
use crate::layout::{MenuEvent, MenuKey, Navigator, Pressed, nfc};
use crate::script::Program;

const MAX_EVENTS: usize = 20;

#[derive(Default)]
pub struct Walk {
    /// `None` while the keys edit a screen.
    pub navigator: Option<Navigator>,
    /// What a program would have been told, the latest first.
    pub events: VecDeque<String>,
}

impl Walk {
    /// Stays where it is if that is this screen. A menu is always being walked.
    pub fn follow(&mut self, screen: Option<&str>, program: &Program) {
        self.navigator
            .take_if(|navigator| navigator.current() != screen.map(nfc).as_deref());
        if let Some(menu) = screen.filter(|name| program.design.menus.get(name).is_some()) {
            self.navigator
                .get_or_insert_with(|| Navigator::reaching(menu, &program.design));
        }
    }

    /// Returns the variable that has changed, with its new value.
    pub fn press(
        &mut self,
        key: MenuKey,
        screen: &str,
        program: &Program,
    ) -> Option<(String, String)> {
        let navigator = self
            .navigator
            .get_or_insert_with(|| Navigator::reaching(screen, &program.design));
        let Pressed::Event(event) = navigator.press(key, &program.design, &program.values) else {
            return None;
        };
        self.note(event.to_string());
        match event {
            MenuEvent::Changed { variable, value } => Some((variable, value)),
            MenuEvent::Action(_) => None,
        }
    }

    pub fn note(&mut self, event: String) {
        self.events.push_front(event);
        self.events.truncate(MAX_EVENTS);
    }

    /// The key that this input is, while the menus are being walked.
    pub fn key_of(&self, input: &DisplayInput) -> Option<MenuKey> {
        self.navigator.as_ref()?;
        match input {
            DisplayInput::Up => Some(MenuKey::Up),
            DisplayInput::Down => Some(MenuKey::Down),
            DisplayInput::Enter | DisplayInput::Right => Some(MenuKey::Enter),
            DisplayInput::Backspace | DisplayInput::Left => Some(MenuKey::Back),
            DisplayInput::Click(_) | DisplayInput::Text(_) => None,
        }
    }
}
