//! The designer's state: the current screen, its caret and its clock.

use std::collections::HashMap;
use std::sync::Arc;

use super::draft::{EditMemory, as_declared};
use super::following::Follower;
use super::walking::Walk;
use super::{Caret, Element, Following, LineState, NotDesigned, ScreenDraft, View, edits, view};
use crate::app::common::Outbox;
use crate::app::request::Request;
use crate::app::workspace::{Document, Merge, ScreenPlace};
use crate::app::{
    DesignRequest, DialogRequest, DisplayInput, DocumentRequest, Gesture, LanguageEdit, Level,
    MenuEdit, ScreenEdit, SendMode,
};
use crate::emulator::Emulator;
use crate::job;
use crate::layout::{LANGUAGE, MenuKey, Navigator, ScreenClock, Section, nfc};
use crate::protocol::Device;
use crate::script::{Program, Script, StepKind, is_same_name};

/// Neither the eye nor the serial line can follow faster frames.
const MIN_FRAME_MS: u64 = 30;

#[derive(Default)]
pub struct Designer {
    screen: usize,
    caret: Caret,
    clock: ScreenClock,
    /// The window's time when Play was pressed.
    playing_since: Option<u64>,
    follower: Follower,
    /// Values that are shown in place of the script's own, by the variable's name.
    tried_values: HashMap<String, TriedValue>,
    /// The code of the language that is being tried.
    language: Option<String>,
    walk: Walk,
    memory: EditMemory,
    is_aside: bool,
    view: Option<View>,
    /// The view does not show the latest value or key.
    is_stale: bool,
}

struct TriedValue {
    value: String,
    /// The script's value. If that is edited, the tried one gives way.
    in_place_of: String,
}

/// What the window reads.
impl Designer {
    /// `None` while no screen is being designed.
    pub fn view(&self) -> Option<&View> {
        self.view.as_ref()
    }

    pub fn caret(&self) -> Caret {
        self.caret
    }

    pub fn selected(&self) -> Option<&Element> {
        let element = self.view()?.element_at(self.caret.cell)?;
        self.caret.selects.then_some(element)
    }

    /// The field inside the selected one whose form is open.
    pub fn inner_field(&self) -> Option<&String> {
        let inside = self.view()?.fields_inside(&self.selected()?.name);
        self.memory
            .inner_field
            .as_ref()
            .filter(|inner| inside.contains(inner))
    }

    /// Whether the arrows, Enter and Backspace are the keys of the menus.
    pub fn is_walking(&self) -> bool {
        self.walk.navigator.is_some()
    }

    /// What the keys have brought about, the latest first.
    pub fn events(&self) -> impl Iterator<Item = &String> {
        self.walk.events.iter()
    }

    pub fn following(&self) -> Following {
        self.follower.following()
    }

    /// Whether the display itself is shown, in place of the screen.
    pub fn is_aside(&self) -> bool {
        self.is_aside
    }

    pub fn has_tried_values(&self) -> bool {
        !self.tried_values.is_empty()
    }

    pub fn is_playing(&self) -> bool {
        self.playing_since.is_some()
    }

    /// The window's time at which a `Tick` is next due.
    pub fn next_tick(&self) -> Option<u64> {
        let change = self.view()?.next_change()?;
        Some(self.playing_since? + change.max(self.clock.now + MIN_FRAME_MS))
    }
}

/// What the workspace changes.
impl Designer {
    pub(in crate::app) fn apply(
        &mut self,
        request: DesignRequest,
        document: &mut Document,
        device: Device,
        out: &mut Outbox,
    ) {
        if matches!(request, DesignRequest::Keypad(_))
            && (self.view.is_none() || document.script().menus.is_empty())
        {
            return;
        }
        self.is_aside = matches!(request, DesignRequest::StepAside);
        match request {
            DesignRequest::Choose(screen) => {
                self.follower.note_change();
                self.choose(screen, document);
            }
            DesignRequest::Reveal(section, name) => self.reveal(section, &name, document, device),
            DesignRequest::Edit(ScreenEdit::Display(input))
                if let Some(key) = self.walk.key_of(&input) =>
            {
                self.press(key, document, device)
            }
            DesignRequest::Press(key) => self.press(key, document, device),
            DesignRequest::Keypad(code) => match self.program(document, device).key_of(code) {
                Some(key) => self.press(key, document, device),
                None => self.walk.note(format!("Key: {}", code.escape_ascii())),
            },
            DesignRequest::SaveSheet(colour) => {
                let program = self.program(document, device);
                out.tasks.spawn(move || match job::sheet(&program, colour) {
                    Ok(png) => {
                        Request::Dialogs(DialogRequest::save_bytes(("PNG picture", "png"), png))
                    }
                    Err(problem) => Request::complaint(problem),
                });
            }
            DesignRequest::Edit(edit) => {
                if let Err(problem) = self.edit(edit, document, device) {
                    out.notify(Level::Error, problem);
                }
            }
            DesignRequest::OpenField(field) => self.memory.inner_field = Some(field),
            DesignRequest::TryText(text, code) => {
                self.reveal(Section::Texts, &text, document, device);
                self.try_value(LANGUAGE, code, document.script());
            }
            DesignRequest::Copy => self.copy(document, out),
            DesignRequest::SetValue(variable, value) => {
                self.try_value(&variable, value, document.script())
            }
            DesignRequest::KeepValues => self.keep_values(document),
            DesignRequest::ResetValues => {
                self.follower.note_change();
                self.reset_values();
            }
            DesignRequest::StepAside => {
                self.follower.wait_for_change();
                self.pause();
            }
            DesignRequest::SetLive(true) => self.follower.set(Following::On),
            DesignRequest::SetLive(false) => self.follower.set(Following::Off),
            DesignRequest::Play(now) => {
                self.follower.note_change();
                self.playing_since = Some(now);
            }
            DesignRequest::Tick(now) => self.move_to(now),
            DesignRequest::Pause => self.pause(),
        }
    }

    /// While recording, a new value becomes a `Set` step, and choosing a screen becomes a `Show` step. Returns the
    /// request if it must still be applied.
    pub(in crate::app) fn record(
        &mut self,
        request: DesignRequest,
        document: &Document,
        device: Device,
        out: &mut Outbox,
    ) -> Option<DesignRequest> {
        let script = document.script();
        let mut record = |first: Option<StepKind>, screen: usize, send_mode| {
            let name = script.screen_names().nth(screen);
            let show = name.map(|name| StepKind::Show(name.to_owned()));
            let steps = first.into_iter().chain(show).collect();
            let before = Arc::new(Emulator::unknown(device));
            out.add(DocumentRequest::Record(steps, send_mode, before));
        };
        match request {
            DesignRequest::Choose(screen) => record(None, screen, SendMode::Plain),
            DesignRequest::SetValue(ref variable, ref to) => {
                let send_mode = SendMode::Latest(Gesture::of_value(variable, script)?);
                let set = StepKind::Set {
                    variable: variable.clone(),
                    to: to.clone(),
                };
                record(Some(set.escaped()), self.screen, send_mode);
            }
            _ => {}
        }
        Some(request)
    }

    pub(in crate::app) fn reset_values(&mut self) {
        self.tried_values.clear();
        self.is_stale = true;
    }

    pub(in crate::app) fn put_away(&mut self) {
        self.view = None;
        self.is_aside = false;
        self.follower.wait_for_change();
        self.pause();
    }

    /// Updates the view from the script, and the connected display from the view.
    pub(in crate::app) fn follow(
        &mut self,
        document: &Document,
        device: Device,
        line: LineState,
        out: &mut Outbox,
    ) {
        let script = document.script();
        self.screen = self.screen.min(script.screen_count().saturating_sub(1));
        let is_current = self.view.as_ref().is_some_and(|view| {
            let program = view.program();
            Arc::ptr_eq(&program.script, script)
                && program.device == device
                && view.screen() == self.screen
        });
        if std::mem::take(&mut self.is_stale) || !is_current {
            let program = self.program(document, device);
            let is_new = self.walk.navigator.as_ref().and_then(Navigator::current)
                != script.screen_names().nth(self.screen);
            self.walk
                .follow(script.screen_names().nth(self.screen), &program);
            if let Some(navigator) = self.walk.navigator.as_mut().filter(|_| is_new) {
                navigator.select(self.caret.cell.row);
            }
            self.view = Some(View::new(
                program,
                self.screen,
                self.walk.navigator.clone(),
                &mut self.clock,
            ));
        }
        if let Some(view) = &self.view {
            self.follower.follow(view, line, out);
        }
    }

    /// The script with the values that are being tried.
    fn program(&mut self, document: &Document, device: Device) -> Program {
        let script = document.script();
        let mut program = Program::new(script.clone(), device);
        self.tried_values
            .retain(|name, tried| script.variables.get(name) == Some(&tried.in_place_of));
        let tried = self.tried_values.iter();
        program
            .values
            .extend(tried.map(|(name, tried)| (nfc(name).into_owned(), tried.value.clone())));
        // The language may have been removed since.
        self.language
            .take_if(|code| program.set(LANGUAGE, code).is_err());
        program
    }

    fn press(&mut self, key: MenuKey, document: &Document, device: Device) {
        let (script, program) = (document.script(), self.program(document, device));
        let screen = script.screen_names().nth(self.screen).unwrap_or_default();
        if let Some((variable, value)) = self.walk.press(key, screen, &program) {
            self.try_value(&variable, value, script);
        }
        let navigator = self.walk.navigator.clone().unwrap_or_default();
        let now = script
            .screen_names()
            .position(|name| navigator.current() == Some(&nfc(name)));
        if let Some(other) = now.filter(|&now| now != self.screen) {
            self.turn_to(other);
        }
        self.caret = Caret::typing(
            0,
            navigator
                .menu(&program.design)
                .map_or(0, |menu| menu.selected),
        );
        self.follower.note_change();
        self.is_stale = true;
    }

    /// Puts the caret on a screen, or in a menu selects the item of its row.
    fn put_caret(&mut self, caret: Caret, script: &Script) {
        self.caret = caret;
        self.is_stale |= self.walk.navigator.is_some();
        match &mut self.walk.navigator {
            Some(navigator) if self.screen >= script.screens.len() => {
                navigator.select(caret.cell.row)
            }
            navigator => *navigator = None,
        }
    }

    /// Moves to the place of an edit that has just been undone or redone.
    pub(in crate::app) fn return_to(&mut self, place: ScreenPlace, script: &Script) {
        if place.screen != self.screen {
            self.turn_to(place.screen);
        }
        self.put_caret(place.caret, script);
        self.is_aside = false;
    }

    fn place(&self) -> ScreenPlace {
        ScreenPlace {
            screen: self.screen,
            caret: self.caret,
        }
    }

    fn choose(&mut self, screen: usize, document: &mut Document) {
        document.end_merging();
        self.walk.navigator = None;
        self.is_stale = true;
        self.turn_to(screen);
    }

    fn turn_to(&mut self, screen: usize) {
        self.screen = screen;
        self.caret = Caret::default();
        self.follower.forget_sent();
        if let Some(since) = &mut self.playing_since {
            *since += self.clock.now;
        }
        self.clock = ScreenClock::default();
    }

    /// Goes to a screen, field or glyph. The current screen is searched first.
    fn reveal(&mut self, section: Section, name: &str, document: &mut Document, device: Device) {
        let script = document.script().clone();
        if matches!(section, Section::Screens | Section::Menus | Section::Keys) {
            let place = script
                .screen_names()
                .position(|other| is_same_name(other, name));
            self.choose(place.unwrap_or(self.screen), document);
            return;
        }
        let order = std::iter::once(self.screen).chain(0..script.screen_count());
        let program = Program::new(script, device);
        let mut places = order.filter_map(|screen| {
            view::place_of(name, screen, &program).map(|corner| (screen, corner))
        });
        if let Some((screen, corner)) = places.next() {
            self.choose(screen, document);
            self.caret = Caret::selecting(corner);
            self.memory.inner_field = Some(name.to_owned());
        }
    }

    fn edit(
        &mut self,
        edit: ScreenEdit,
        document: &mut Document,
        device: Device,
    ) -> Result<(), NotDesigned> {
        let edit = match (edit, self.view().and_then(View::menu)) {
            (ScreenEdit::Display(DisplayInput::Click(cell)), Some(menu)) => {
                ScreenEdit::Menu(MenuEdit::Select(menu.top(device.rows as usize) + cell.row))
            }
            (ScreenEdit::Display(_), Some(_)) => return Ok(()),
            (edit, _) => edit,
        };
        let (name, merge) = undo_step(&edit);
        if merge.is_none() {
            document.end_merging();
        }
        let mut script = Script::clone(document.script());
        let mut draft = ScreenDraft {
            script: &mut script,
            device,
            screen: self.screen,
            caret: self.caret,
            memory: &mut self.memory,
        };
        edits::apply(&mut draft, edit)?;
        let ScreenDraft { screen, caret, .. } = draft;
        let before = self.place();
        self.screen = screen;
        self.put_caret(caret, &script);
        // A click or an arrow key only moves the caret.
        if script != **document.script() {
            if script.model.is_none() {
                script.set_device(&device);
            }
            self.follower.note_change();
            document.replace_from_screen(name, merge, script, before, self.place());
        }
        Ok(())
    }

    fn try_value(&mut self, variable: &str, value: String, script: &Script) {
        let variable = as_declared(variable, script);
        match script.variables.get(&variable).cloned() {
            None if variable == LANGUAGE => self.language = Some(value),
            Some(in_place_of) if in_place_of != value => drop(
                self.tried_values
                    .insert(variable, TriedValue { value, in_place_of }),
            ),
            _ => drop(self.tried_values.remove(&variable)),
        }
        self.follower.note_change();
        self.is_stale = true;
    }

    fn keep_values(&mut self, document: &mut Document) {
        if !self.has_tried_values() {
            return;
        }
        let mut script = Script::clone(document.script());
        for (name, tried) in std::mem::take(&mut self.tried_values) {
            script.variables.insert(name, tried.value);
        }
        document.replace_from_screen("values", None, script, self.place(), self.place());
    }

    fn copy(&self, document: &Document, out: &mut Outbox) {
        let script = document.script();
        if let Some(name) = script.screen_names().nth(self.screen) {
            out.add(DialogRequest::Copy(script.screen_clipboard(name)));
            let words = format!("Copied \"{name}\" with its glyphs, fields and variables.");
            out.notify(Level::Info, words);
        }
    }

    fn move_to(&mut self, now: u64) {
        if let (Some(since), Some(view)) = (self.playing_since, &mut self.view) {
            self.follower.note_change();
            self.clock.now = now.saturating_sub(since);
            view.move_on(&mut self.clock);
        }
    }

    fn pause(&mut self) {
        self.playing_since = None;
        self.clock = ScreenClock::default();
        if let Some(view) = &mut self.view {
            view.move_on(&mut self.clock);
        }
    }
}

/// The edit's name in the Edit menu, and the key by which it merges with other edits for undo.
fn undo_step(edit: &ScreenEdit) -> (&'static str, Option<Merge>) {
    use ScreenEdit::*;
    match edit {
        Display(DisplayInput::Text(_) | DisplayInput::Backspace) | Row(..) => {
            ("typing", Some(Merge::Typing))
        }
        ChangeField(..) => ("edit field", Some(Merge::Field)),
        KeepGlyph(..) => ("drawing", Some(Merge::Drawing)),
        Add | Duplicate => ("add screen", None),
        Delete => ("delete screen", None),
        Paste(_) => ("paste", None),
        Rename(..) => ("rename", None),
        Reorder { .. } | Move { .. } | Display(_) => ("move", None),
        Erase(_) | RemoveGlyph(_) => ("remove", None),
        NewField(..) | InsertField(_) | PutField(..) => ("add field", None),
        Resize { .. } | ChangeKind(..) => ("edit field", None),
        PutGlyph(..) => ("add glyph", None),
        Append(..) => ("edit field", None),
        Menu(MenuEdit::Change(_) | MenuEdit::Select(_) | MenuEdit::SetKey(..)) => {
            ("edit item", Some(Merge::Typing))
        }
        Menu(_) => ("edit menu", None),
        Languages(LanguageEdit::Set { .. }) => ("typing", Some(Merge::Typing)),
        Languages(LanguageEdit::Table(_) | LanguageEdit::PasteAt { .. }) => ("import texts", None),
        Languages(_) => ("edit languages", None),
    }
}
