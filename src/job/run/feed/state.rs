//! What the live input has asked for so far.

use serde_json::json;

use crate::layout::{MenuEvent, MenuKey, Pressed};
use crate::protocol::Command;
use crate::script::Panel;

/// What the display is to show and do.
#[derive(Clone)]
pub struct Wanted {
    pub panel: Panel,
    /// The latest command for the light and for each output, by the words that name it.
    pub controls: Vec<(String, Command)>,
}

pub struct State {
    pub wanted: Wanted,
    /// `wanted` has changed since it was last taken.
    pub is_new: bool,
    /// And a key was among the changes.
    pub has_key: bool,
    pub has_ended: bool,
    pub report: Box<dyn FnMut(serde_json::Value) + Send>,
}

impl State {
    /// Says whether the key has a use here.
    pub fn press(&mut self, key: MenuKey) -> bool {
        let pressed = self.wanted.panel.press(key);
        (self.is_new, self.has_key) = (true, true);
        match &pressed {
            Pressed::Event(MenuEvent::Action(name)) => (self.report)(json!({"action": name})),
            Pressed::Event(MenuEvent::Changed { variable, value }) => {
                (self.report)(json!({"changed": variable, "value": value}))
            }
            Pressed::Taken | Pressed::Unused => {}
        }
        pressed != Pressed::Unused
    }
}
