//! The names of the app's actions, and their keyboard shortcuts.

use eframe::egui::os::OperatingSystem;
use eframe::egui::{self, Event, Id, Key, KeyboardShortcut, Modifiers};

use crate::app::Action;

pub const ADD_STEP: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::K);
pub const FIND_STEP: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::F);
pub const GO_TO_LIST: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::L);
pub const GO_TO_DISPLAY: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::G);
pub const PASTE: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::V);
pub const NEXT_PANEL: KeyboardShortcut = KeyboardShortcut::new(Modifiers::CTRL, Key::PageDown);
pub const PREVIOUS_PANEL: KeyboardShortcut = KeyboardShortcut::new(Modifiers::CTRL, Key::PageUp);

/// The id of the list of steps, which takes some keys while it has the focus.
pub fn list_id() -> Id {
    Id::unique("steps")
}

pub fn list_has_focus(context: &egui::Context) -> bool {
    context.memory(|memory| memory.has_focus(list_id()))
}

pub fn focus_list(context: &egui::Context) {
    context.memory_mut(|memory| memory.request_focus(list_id()));
}

pub fn display_id() -> Id {
    Id::unique("main display")
}

pub fn focus_display(context: &egui::Context) {
    context.memory_mut(|memory| memory.request_focus(display_id()));
    context.data_mut(|data| data.insert_temp(display_id().with("wanted"), ()));
}

/// The click that has sent the focus to the display also takes it away, if the display is drawn after that click.
pub fn keep_display_focus(context: &egui::Context) {
    if context
        .data_mut(|data| data.remove_temp::<()>(display_id().with("wanted")))
        .is_some()
    {
        context.memory_mut(|memory| memory.request_focus(display_id()));
    }
}

pub fn is_dialog_open(context: &egui::Context) -> bool {
    context.memory(|memory| memory.top_modal_layer().is_some())
}

/// Whether undo, copy and paste go to the panel: no text field or step list has the focus, and no dialog is open.
pub fn are_for_panel(context: &egui::Context) -> bool {
    !context.text_edit_focused() && !list_has_focus(context) && !is_dialog_open(context)
}

/// Removes a shortcut from this frame's input. Returns whether it was pressed.
pub fn take(context: &egui::Context, shortcut: KeyboardShortcut) -> bool {
    context.input_mut(|input| input.consume_shortcut(&shortcut))
}

/// Shortcuts with more modifiers come first, because in egui a shortcut also matches with Shift held.
pub const WITH_SHORTCUTS: [Action; 22] = {
    use Action::*;
    [
        RunSelection,
        RunFromHere,
        Run,
        Step,
        Stop,
        Record,
        Breakpoint,
        Connect,
        Detect,
        SaveAs,
        Save,
        Open,
        New,
        Quit,
        Redo,
        Undo,
        Duplicate,
        Skip,
        SelectAll,
        MoveUp,
        MoveDown,
        Delete,
    ]
};

pub fn name(action: Action) -> &'static str {
    match action {
        Action::New => "Empty script",
        Action::NewInspection => "Inspection",
        Action::Open => "Open…",
        Action::OpenByPath => "Open by typing a path…",
        Action::Save => "Save",
        Action::SaveAs => "Save as…",
        Action::SaveByPath => "Save by typing a path…",
        Action::Import => "Import bytes…",
        Action::Quit => "Quit",
        Action::Undo => "Undo",
        Action::Redo => "Redo",
        Action::Cut => "Cut",
        Action::Copy => "Copy",
        Action::Duplicate => "Duplicate",
        Action::Delete => "Delete",
        Action::SelectAll => "Select all",
        Action::MoveUp => "Move up",
        Action::MoveDown => "Move down",
        Action::PutInRepeat => "Put in a Repeat",
        Action::Skip => "Skip or unskip",
        Action::Record => "Record",
        Action::Run => "Run",
        Action::RunSelection => "Run the selection",
        Action::RunFromHere => "Run from here",
        Action::Step => "Run one step",
        Action::Stop => "Stop",
        Action::Breakpoint => "Breakpoint",
        Action::Connect => "Connect",
        Action::Disconnect => "Disconnect",
        Action::Detect => "Detect",
        Action::MakeVisible => "Make it visible",
        Action::AddScreen => "Add this screen to the script",
    }
}

pub fn shortcut(action: Action, os: OperatingSystem) -> Option<KeyboardShortcut> {
    let none = Modifiers::NONE;
    let command = Modifiers::COMMAND;
    let shift = Modifiers::SHIFT;
    let alt = Modifiers::ALT;
    let (modifiers, key) = match action {
        Action::New => (command, Key::N),
        Action::Open => (command, Key::O),
        Action::Save => (command, Key::S),
        Action::SaveAs => (command | shift, Key::S),
        Action::Quit if os == OperatingSystem::Windows => (alt, Key::F4),
        Action::Quit => (command, Key::Q),
        Action::Undo => (command, Key::Z),
        Action::Redo if os == OperatingSystem::Windows => (command, Key::Y),
        Action::Redo => (command | shift, Key::Z),
        Action::Cut => (command, Key::X),
        Action::Copy => (command, Key::C),
        Action::Duplicate => (command, Key::D),
        Action::Delete if os == OperatingSystem::Mac => (none, Key::Backspace),
        Action::Delete => (none, Key::Delete),
        Action::SelectAll => (command, Key::A),
        Action::MoveUp => (alt, Key::ArrowUp),
        Action::MoveDown => (alt, Key::ArrowDown),
        Action::Skip => (command, Key::Slash),
        Action::Record => (command, Key::R),
        Action::Run => (none, Key::F5),
        Action::RunSelection => (command, Key::F5),
        Action::RunFromHere => (shift, Key::F5),
        Action::Step => (none, Key::F10),
        Action::Stop => (none, Key::Escape),
        Action::Breakpoint => (none, Key::F9),
        Action::Connect => (command, Key::Enter),
        Action::Detect => (command, Key::T),
        _ => return None,
    };
    Some(KeyboardShortcut::new(modifiers, key))
}

pub fn written(context: &egui::Context, action: Action) -> String {
    shortcut(action, context.os())
        .map(|shortcut| context.format_shortcut(&shortcut))
        .unwrap_or_default()
}

/// Like `take`, for an action's shortcut.
pub fn pressed(context: &egui::Context, action: Action) -> bool {
    // Both Redo shortcuts work on every system. Otherwise Ctrl+Shift+Z would count as Undo on Windows.
    let systems = match action {
        Action::Redo => vec![OperatingSystem::Windows, OperatingSystem::Nix],
        _ => vec![context.os()],
    };
    let mut shortcuts = systems.into_iter().filter_map(|os| shortcut(action, os));
    shortcuts.any(|shortcut| take(context, shortcut))
}

/// Takes pasted text out of this frame's input.
pub fn pasted(context: &egui::Context) -> Option<String> {
    let paste = context.input_mut(|input| {
        input
            .events
            .extract_if(.., |event| matches!(event, Event::Paste(_)))
            .last()
    });
    if let Some(Event::Paste(text)) = paste {
        Some(text)
    } else {
        None
    }
}
